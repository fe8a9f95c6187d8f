"""Accounts, roles and who may see whom."""
