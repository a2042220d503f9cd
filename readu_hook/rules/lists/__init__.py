"""The parts of `list-gap`."""
