"""What the project lets a configuration hold: by its records, schemas, inputs, variables and values."""
