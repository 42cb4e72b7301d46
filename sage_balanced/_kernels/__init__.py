"""Compiled loops on plain arrays. They include no Sage header."""
