"""The railway: layout, control table, interlocking, block working, gates, trains and the safety monitor."""
