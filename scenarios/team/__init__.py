"""Team exercises: several people hold posts on one railway. See docs/team-exercises.md."""
