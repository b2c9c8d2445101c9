"""What a plant needs before it has a verdict: equipment, data on its materials, and tests."""
