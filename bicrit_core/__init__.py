"""Exact bi-criteria minimum cost flow."""
