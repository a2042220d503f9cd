"""Turns fixes into new file contents, and writes them."""
