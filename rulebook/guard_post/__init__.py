"""The guard's duties, and the grader that checks them."""
