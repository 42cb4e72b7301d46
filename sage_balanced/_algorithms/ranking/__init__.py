"""Listing, ranking and drawing words."""
