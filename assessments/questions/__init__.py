"""Question bank."""
