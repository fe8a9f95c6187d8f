"""The simulated stations: built in, or written and published by an instructor."""
