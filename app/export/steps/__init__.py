"""What handouts and slides share: going through the steps, and drawing each."""
