"""What a finished attempt shows: marks, the truth, and the replays."""
