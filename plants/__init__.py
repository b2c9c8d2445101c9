"""Plants, their members, their equipment, their months and their running time."""
