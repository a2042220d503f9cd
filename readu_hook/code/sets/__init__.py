"""The sets of names in code, and which members a change added or took away."""
