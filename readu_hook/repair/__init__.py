"""Turns fixes into new file contents and writes them, and asks a model where no rule has a fix."""
