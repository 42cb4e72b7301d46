"""What goes through the words of a set: tallying statistics, and checking claims."""
