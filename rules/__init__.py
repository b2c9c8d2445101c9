"""40 CFR 63 subpart IIII as pure functions: no framework, no clock, no I/O but its data tables."""
