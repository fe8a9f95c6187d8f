"""Trips over sections, and the road-learning register."""
