"""The commands that a doc shows, and what they start, build and install."""
