"""The explorer's sentences, as plain text."""
