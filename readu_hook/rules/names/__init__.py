"""What `stale-name` is made of: where docs use each kind of name, and whether that use is ours."""
