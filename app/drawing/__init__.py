"""Pictures as plain geometry, so that the screen, SVG and TikZ all draw the same thing."""
