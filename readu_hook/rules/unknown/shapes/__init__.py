"""Configuration examples, held to the shape that the project gives its configuration."""
