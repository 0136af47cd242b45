"""The commands that need the app.

Each imports the app's packages only when it runs, so that its help works without the `app` extra.
"""
