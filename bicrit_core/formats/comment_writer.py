"""Comments in the files for other solvers."""

import json

# Some readers keep a line in a small fixed buffer, even if it is a comment.
_WIDTH = 200
_ASCII_MARKS = str.maketrans("−“”′", "-'''")


def comment(mark: str, text: str) -> str:
    """Return one short line of ASCII, whatever the text holds."""
    return f"{mark} {json.dumps(text.translate(_ASCII_MARKS))[1:-1]}"[:_WIDTH]
