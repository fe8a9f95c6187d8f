"""What the rules say: references, figures by zone, procedures and their grader."""
