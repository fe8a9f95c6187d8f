"""The cab of an engine that a trainee drives: its controls, its papers, and the road seen from it."""
