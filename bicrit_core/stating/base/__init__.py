"""What the steps are built from: their base class, the draft that they change, and its translation."""
