"""Measures how many planted faults the tests catch. CONTRIBUTING.md gives the command."""
