"""The machine around a run: its files, the cache and signals."""
