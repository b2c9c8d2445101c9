"""Operating limits (63.3167, Table 1) and the judging of a monitor's readings (63.3168)."""
