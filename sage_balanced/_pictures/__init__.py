"""Pictures, drawn from plain data. They are imported only when one is asked for."""
