"""The mathematics, on plain tuples and lists. It knows nothing of parents and elements."""
