"""What a monitor's page shows of a stretch of time."""
