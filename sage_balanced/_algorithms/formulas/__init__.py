"""Methods whose cost is known beforehand. Each has its mathematics, and then its offer."""
