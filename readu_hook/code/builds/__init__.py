"""What the build files define."""
