"""The pointsman's duties, and the grader that checks them."""
