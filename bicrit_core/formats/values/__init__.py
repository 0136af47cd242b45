"""The text, names, numbers and bounds that every format reads and checks in the same way."""
