"""The search that proves one zone at a time to be empty, by branch and bound."""
