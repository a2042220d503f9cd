"""The files that docs embed, and the parts of them."""
