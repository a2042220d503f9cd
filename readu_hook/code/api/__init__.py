"""What an example may import from the project, and how it may call that."""
