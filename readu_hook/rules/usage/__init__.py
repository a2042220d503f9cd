"""The parts of `invalid-usage`: one file for each kind of claim, and the proof that they share."""
