"""The defaults that a doc states, with the word "default" or without it."""
