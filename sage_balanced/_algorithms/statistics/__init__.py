"""Statistics on words."""
