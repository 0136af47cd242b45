"""What the explorer holds: the state that a link stores, the study of a network, and the store of both."""
