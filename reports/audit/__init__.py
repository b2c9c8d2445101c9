"""The audit package: a period's records in one zip, arranged by the paragraphs of 63.3130."""
