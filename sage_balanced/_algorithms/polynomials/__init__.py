"""Algebra on Sage's polynomials."""
