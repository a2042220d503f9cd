"""A number that the change replaced and a doc still has: shared by `stale-version` and `stale-default`."""
