"""The notifications of 63.3110, and the cover of a test report."""
