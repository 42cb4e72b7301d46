"""The public methods of a set, grouped by subject. None of them asks what kind of set it is."""
