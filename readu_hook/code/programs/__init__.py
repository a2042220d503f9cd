"""The project's programs: what they are called, and which commands and flags they take."""
