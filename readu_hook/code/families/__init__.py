"""Names that the code declares alike, in whatever language or framework: what a list in a doc stands for."""
