"""Self-study."""
