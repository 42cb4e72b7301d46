"""Graphs of states, whose size shows only as they are made. ``graph.py`` says what one is."""
