"""The explorer's data: `State` (what a link stores), `Study` (a network's results) and their `Store`."""
