"""What the project is: its manifests, and which folders are its own."""
