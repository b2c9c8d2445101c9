"""What every record shares: history, attachments, reading and writing tables, and their pages."""
