"""The semiannual compliance report, 63.3120(a)."""
