"""Putting the stored records to the rules, and the pages that show the answer."""
