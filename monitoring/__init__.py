"""What happened to the control equipment, and what the agency approved."""
