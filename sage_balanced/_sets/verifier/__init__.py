"""The verifiers. ``check.py`` runs a claim over the words; the others are the claims."""
