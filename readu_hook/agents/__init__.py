"""The user's own coding agent: how each one is hooked, and what it is told at the end of a turn."""
