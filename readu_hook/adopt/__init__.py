"""What `readu init` adds to a project."""
