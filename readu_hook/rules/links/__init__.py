"""What `broken-link` and `broken-anchor` share."""
