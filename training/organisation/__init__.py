"""Zones, divisions, stations and sections."""
