"""Which files are docs, what they claim, and how their renderer reads those claims."""
