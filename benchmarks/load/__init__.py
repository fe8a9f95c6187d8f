"""Load and failure, against a real `serve` on loopback. See docs/capacity.md."""
