"""The commands that need the app. Each imports it only when it runs, so that its help works without."""
