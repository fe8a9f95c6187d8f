"""The guard's own equipment: the brake van, its gauges and lamps, and the book of forms."""
