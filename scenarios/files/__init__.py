"""The files that people write: stations, exercises and scripts."""
