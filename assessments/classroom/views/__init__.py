"""The pages under /classes/."""
