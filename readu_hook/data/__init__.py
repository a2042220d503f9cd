"""The immutable data that all parts share."""
