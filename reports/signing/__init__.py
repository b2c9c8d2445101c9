"""Signing any of `reports.documents.DOCUMENTS`, submitting it, and amending it."""
