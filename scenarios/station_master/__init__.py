"""A simulated Station Master. It gives model answers and hints, and shares no logic with the grader."""
