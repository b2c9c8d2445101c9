"""From a test's raw data to its one figure. `reduce.reduce_test` is the way in."""
