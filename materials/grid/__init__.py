"""The monthly grid: what it lists, what was typed into it, and how that is stored."""
