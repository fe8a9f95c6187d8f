"""Entering, correcting and striking through: the same for every register."""
