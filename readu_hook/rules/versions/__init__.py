"""The parts of `stale-version`."""
