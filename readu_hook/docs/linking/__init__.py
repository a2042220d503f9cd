"""Where a doc's links lead, and the anchors that its pages offer."""
