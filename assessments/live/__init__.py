"""Live classes."""
