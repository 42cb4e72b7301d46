"""Limits, caching, pickling and long runs: services that know nothing of words."""
