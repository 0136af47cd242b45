"""The little of a tree that some cheap directions can use, with each unbranched path as a single arc."""

from collections.abc import Generator

from ...engine.components import strong_components
from ...engine.tree import Tree

#: (excess, direction) for directions outside the tree, by rising excess.
Cheap = list[tuple[int, int]]
#: So many directions or nodes make one piece of work, after which the generators here yield its size.
PIECE = 512


class Skeleton:
    """A forest whose nodes are numbered from 0, parents first. A node with no parent has the parent −1."""

    def __init__(self, cheap: Cheap) -> None:
        self.cheap = cheap
        #: The start and end of each cheap direction.
        self.starts: list[int] = []
        self.ends: list[int] = []
        #: The node of the tree that each stands for.
        self.nodes: list[int] = []
        self.parents: list[int] = []
        #: The tree's directions from each node to its parent, and the room up and down them.
        self.paths: list[list[int]] = []
        self.ups: list[int] = []
        self.downs: list[int] = []


def skeleton(tree: Tree, cheap: Cheap) -> Generator[int, None, Skeleton]:
    """Keep the ends of the cheap directions, and the nodes where their ways to the root meet."""
    parent, link, room, root = tree.parent, tree.link, tree.room, tree.node_count
    starts, ends = [tree.start[way] for _, way in cheap], [tree.end[way] for _, way in cheap]
    kept = dict.fromkeys(starts + ends)
    seen, order, counted = {root}, list[int](), 0
    for node in list(kept):
        path = []
        while node not in seen:
            path.append(node)
            node = parent[node]
        kept[node] = None
        seen.update(path)
        order += reversed(path)
        if len(order) > counted + PIECE:
            yield 4 * (len(order) - counted)
            counted = len(order)
    result, place = Skeleton(cheap), {root: -1}
    result.nodes = [node for node in order if node in kept]
    for number, node in enumerate(result.nodes):
        place[node] = number
        ways, up, down, node = [link[node]], room[link[node]], room[link[node] ^ 1], parent[node]
        while node not in kept:
            ways.append(way := link[node])
            if room[way] < up:
                up = room[way]
            if room[way ^ 1] < down:
                down = room[way ^ 1]
            node = parent[node]
        result.parents.append(place[node])
        result.paths.append(ways)
        result.ups.append(up)
        result.downs.append(down)
        if number % PIECE == PIECE - 1:
            yield 30 * PIECE
    result.starts, result.ends = [place[node] for node in starts], [place[node] for node in ends]
    return result


def usable(tree: Tree, cheap: Cheap) -> Generator[int, None, Skeleton]:
    """Return the skeleton of just those cheap directions that lie on some cycle."""
    whole = yield from skeleton(tree, cheap)
    leaving: list[list[int]] = [[] for _ in whole.parents]
    for node, (above, down) in enumerate(zip(whole.parents, whole.downs, strict=True)):
        if above >= 0:
            leaving[node].append(above)
            if down:
                leaving[above].append(node)
    for start, end in zip(whole.starts, whole.ends, strict=True):
        leaving[start].append(end)
    part = yield from strong_components(leaving)
    inside = [part[start] == part[end] for start, end in zip(whole.starts, whole.ends, strict=True)]
    if all(inside):
        return whole
    return (yield from skeleton(tree, [entry for entry, keep in zip(cheap, inside, strict=True) if keep]))
