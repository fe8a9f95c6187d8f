"""The rule books that a site has imported. This is the one part of `rulebook` that knows Django."""
