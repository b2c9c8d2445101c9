"""Monthly results, and the pages that show a verdict."""
