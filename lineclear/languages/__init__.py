"""Keeps the catalogues of each language, with no need of the gettext tools."""
