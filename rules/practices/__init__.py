"""The two work practice plans of 63.3094."""
