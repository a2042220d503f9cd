"""The places where a doc lists names."""
