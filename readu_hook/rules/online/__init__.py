"""The parts of `dead-url` and `unknown-package`."""
