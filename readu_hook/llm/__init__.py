"""Talks to a model, within limits. Nothing here knows about docs."""
