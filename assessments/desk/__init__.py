"""The Station Master's desk. What these modules build is all that a browser gets during an attempt."""
