"""The pointsman's own equipment: clamps, crank handle, wedges and chains, and the papers that he carries."""
