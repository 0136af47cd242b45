"""What the page can say to Python: typed events, and the options that links store."""
