"""An attempt at an exercise: what is stored, and how it is played."""
