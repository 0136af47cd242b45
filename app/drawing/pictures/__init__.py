"""Each picture as a scene of plain shapes."""
