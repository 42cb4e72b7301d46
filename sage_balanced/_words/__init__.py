"""The element classes: ``sequence`` -> ``statistics`` -> ``codes`` -> ``word``, each on the last."""
