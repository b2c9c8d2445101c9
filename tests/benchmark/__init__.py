"""The benchmark that `scripts/benchmark` runs. pytest collects nothing here."""
