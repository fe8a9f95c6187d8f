"""Scenarios that instructors write in the browser."""
