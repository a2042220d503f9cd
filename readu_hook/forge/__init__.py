"""Writes to a pull request on GitHub."""
