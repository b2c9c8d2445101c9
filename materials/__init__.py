"""Materials, their formulations, and how much of each was used."""
