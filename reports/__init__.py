"""The documents that go to the agency."""
