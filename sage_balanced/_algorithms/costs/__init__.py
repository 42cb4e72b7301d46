"""Estimates of time and memory. They choose between algorithms, and never affect a result."""
