"""The parts of `invalid-example`: one file a language or a kind of markup, and the proof that they share."""
