"""What the code defines, and what a change did to that."""
