"""The defaults that code gives its settings, and which of them a change moved."""
