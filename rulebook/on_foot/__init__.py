"""What binds a guard and a pointsman alike: watching trains go by, true reports, and finishing the work."""
