"""HTML built from parts, with users' text escaped."""
