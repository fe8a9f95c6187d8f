"""People and records: staff, assurances, certificates, road learning and fitness."""
