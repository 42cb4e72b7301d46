"""Generating polynomials. ``requests.py`` says which algorithms can answer each question."""
