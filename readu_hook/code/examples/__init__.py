"""The languages that examples are written in, and the slips that writers make in them."""
