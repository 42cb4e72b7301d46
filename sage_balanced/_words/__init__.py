"""The elements. Each group of methods builds on ``sequence`` alone; ``word`` joins them."""
