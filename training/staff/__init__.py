"""Staff, with their postings, duties and absences."""
