"""The parts of `stale-version`: the versions that docs state, and the proof against manifests."""
