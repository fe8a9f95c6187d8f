"""Simulated colleagues. Each holds one post, and works it with the commands that a person would use."""
