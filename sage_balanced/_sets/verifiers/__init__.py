"""Checking a claim about a map on every word of a set, or on a sample."""
