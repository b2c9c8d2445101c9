"""Usage in the shapes that files give it: a stores system's list, or the month's workbook."""
