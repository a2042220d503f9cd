"""What every rule stands on: both sides of a change, the one prover, and findings."""
