"""Courses and batches."""
