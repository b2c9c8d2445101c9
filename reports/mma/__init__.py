"""The quarterly and semiannual compliance report of subpart MMa, 60.395a(d) to (h)."""
