"""The places where the explorer is a page of its own: Pyodide, and Panel's server."""
