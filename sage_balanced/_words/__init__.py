"""The elements: ``sequence`` -> ``statistics`` -> ``codes`` -> ``word``, each on the last."""
