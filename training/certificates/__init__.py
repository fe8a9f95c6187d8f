"""Certificates of competency, medical examinations and courses."""
