"""Questions in and out of files: GIFT, Aiken, Moodle XML, CSV and XLSX."""
