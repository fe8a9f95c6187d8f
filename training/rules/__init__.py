"""The date rules: what a person must hold to take duty. No Django, no clock; the day is always passed in."""
