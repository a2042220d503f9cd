"""What code defines, and which of it a change took away."""
