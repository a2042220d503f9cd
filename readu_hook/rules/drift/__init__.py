"""What `doc-drift` is made of: what an edit to a doc updated, and which copies still have the old text."""
