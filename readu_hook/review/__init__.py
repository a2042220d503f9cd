"""The stages that ask a model, and the checks on what it says."""
