"""The names that code and manifests deprecate."""
