"""The parts of `unknown-name`: one file for each kind of name, and what they share."""
