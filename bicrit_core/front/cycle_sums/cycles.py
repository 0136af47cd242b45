"""The simple cycles of the residual network whose excess is within a budget."""

from collections.abc import Iterator
from heapq import heappop, heappush

from ..window.contraction import Skeleton

#: The work between two batches.
SLICE = 5000


def list_cycles(bones: Skeleton, vectors: list[int], budget: int) -> Iterator[tuple[list[int], int]]:
    """Yield batches of cycles, with the work done. A cycle is the sum of its directions' `vectors`.

    A cycle is a round of directions outside the tree, joined by tree paths that share no node. The search
    hops from one such direction to the next, starting from the dearest, with sets of nodes as bit masks.
    """
    lineage = [0] * (len(bones.parents) + 1)
    for node, above in enumerate(bones.parents):
        lineage[node] = lineage[above] | 1 << node
    excesses, before = [excess for excess, _ in bones.cheap], _predecessors(bones)
    starts, ends = [lineage[node] for node in bones.starts], [lineage[node] for node in bones.ends]
    hops: list[list[tuple[int, int, int]]] = [[] for _ in excesses]
    batch: list[int] = []
    work = 0
    for first, excess in enumerate(excesses):
        home, spare = starts[first], budget - excess
        home_bit = 1 << home.bit_length() - 1
        needs = _needs(first, excesses, before, spare)
        work += 20 + 6 * len(needs)
        closing = before[first]
        stack = [(first, spare, home_bit, vectors[first])]
        while stack:
            last, left, used, vector = stack.pop()
            if closing >> last & 1:
                end = ends[last]
                if (end ^ home | 1 << (end & home).bit_length() - 1) & used == home_bit:
                    batch.append(vector)
            if last == first:
                # Only now can later searches pass through `first`, so only now are its hops listed.
                _add_hops(first, hops, excesses, before, starts, ends, spare)
                work += 2 * first
            for cost, following, path in hops[last]:
                if cost > left:
                    break
                if not used & path and following in needs and needs[following] <= left:
                    stack.append((following, left - cost, used | path, vector + vectors[following]))
            work += 8 + (len(hops[last]) >> 2)
            if work > SLICE:
                yield batch, work
                batch, work = [], 0
    yield batch, work


def _predecessors(bones: Skeleton) -> list[int]:
    """Return, for each cheap direction, the set of those whose end has a tree path to its start.

    There is always room towards the root. So they are those that end below the highest node from which
    there is room all the way down to the start.
    """
    parents, below = bones.parents, [0] * (len(bones.parents) + 1)
    for place, node in enumerate(bones.ends):
        below[node] |= 1 << place
    for node in reversed(range(len(parents))):
        below[parents[node]] |= below[node]
    for node, (above, down) in enumerate(zip(parents, bones.downs, strict=True)):
        if down and above >= 0:
            below[node] = below[above]
    return [below[node] for node in bones.starts]


def _needs(first: int, excesses: list[int], before: list[int], spare: int) -> dict[int, int]:
    """Return, for each cheaper direction that can lead back to `first`, the least excess of doing so."""
    needs: dict[int, int] = {}
    unseen, heap = (1 << first) - 1, [(0, first)]
    while heap and unseen:
        need, place = heappop(heap)
        fresh = before[place] & unseen
        unseen ^= fresh
        while fresh:
            bit = fresh & -fresh
            earlier = bit.bit_length() - 1
            total = need + excesses[earlier]
            if total > spare:
                break
            needs[earlier] = total
            heappush(heap, (total, earlier))
            fresh ^= bit
    return needs


def _add_hops(
    new: int,
    hops: list[list[tuple[int, int, int]]],
    excesses: list[int],
    before: list[int],
    starts: list[int],
    ends: list[int],
    spare: int,
) -> None:
    """Record the tree paths from `new` to each cheaper direction and back, by rising excess."""
    start, end, leads_here = starts[new], ends[new], before[new]
    for other in range(new):
        if excesses[other] > spare:
            break
        if before[other] >> new & 1:
            there = starts[other]
            hops[new].append((excesses[other], other, end ^ there | 1 << (end & there).bit_length() - 1))
        if leads_here >> other & 1:
            there = ends[other]
            hops[other].append((excesses[new], new, start ^ there | 1 << (start & there).bit_length() - 1))
