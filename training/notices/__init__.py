"""What the daily task tells people."""
