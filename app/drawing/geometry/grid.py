"""Finding what lies near a place without looking at everything."""

from collections import defaultdict
from typing import Generic, TypeVar

from .labels import Rect

Item = TypeVar("Item")


class Grid(Generic[Item]):
    """Items filed under the square cells that their rectangles touch."""

    def __init__(self, side: float) -> None:
        self._side = side
        self._cells: dict[tuple[int, int], list[Item]] = defaultdict(list)

    def add(self, rect: Rect, item: Item) -> None:
        for cell in self._touched(rect):
            self._cells[cell].append(item)

    def add_at(self, x: float, y: float, item: Item) -> None:
        self._cells[int(x // self._side), int(y // self._side)].append(item)

    def remove(self, rect: Rect, item: Item) -> None:
        for cell in self._touched(rect):
            self._cells[cell].remove(item)

    def at(self, x: float, y: float) -> list[Item]:
        """The items in the cell that holds a point."""
        return self._cells.get((int(x // self._side), int(y // self._side)), [])

    def near(self, rect: Rect) -> list[Item]:
        """Every item that overlaps the rectangle, and some others. An item may be listed more than once."""
        cells = self._cells
        return [item for cell in self._touched(rect) if cell in cells for item in cells[cell]]

    def _touched(self, rect: Rect) -> list[tuple[int, int]]:
        (x, y, width, height), side = rect, self._side
        rows = range(int((y - height / 2) // side), int((y + height / 2) // side) + 1)
        columns = range(int((x - width / 2) // side), int((x + width / 2) // side) + 1)
        return [(column, row) for column in columns for row in rows]
