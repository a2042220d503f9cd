"""The parts of `stale-default`: what docs claim, whose default each claim is, and the proof."""
