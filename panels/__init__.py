"""Transfer, panel, capture and control-device tests."""
