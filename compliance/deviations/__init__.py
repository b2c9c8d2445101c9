"""The deviation log. Other code reads it through `reading`."""
