"""People being tested: attempts, the desk and the debrief."""
