"""Running time as a usual week with exceptions."""
