"""Builds the static site. It runs from a clone and is not part of the installed package."""
