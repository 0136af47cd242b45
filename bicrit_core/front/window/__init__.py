"""What the searches of phase 2 share about one window: its points and its residual network."""
