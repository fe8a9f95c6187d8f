"""Reading a railway's own rule books: which book a text is, its rules, and what a citation points at."""
