"""A month's calculation as a spreadsheet of live formulas, 63.3130(c)(4)."""
