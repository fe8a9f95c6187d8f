"""The duties of a Loco Pilot, and the grader that checks them from what reached the cab."""
