"""Strongly connected components, outside which no flow can change."""

from collections.abc import Generator

#: A search reports its work once in `REPORT_MASK + 1` steps.
REPORT_MASK = 1023


def strong_components(successors: list[list[int]]) -> Generator[int, None, list[int]]:
    """Label each node with one node of its component, by Gabow's path-based search. Yield the work done."""
    component, stack_index = [-1] * len(successors), [-1] * len(successors)
    # The visited nodes that have no component yet, and where each tentative component begins among them.
    stack: list[int] = []
    boundaries: list[int] = []
    # The search starts from a dummy node −1, which leads to every node.
    path, steps = [(-1, iter(range(len(successors))))], 0
    while True:
        current, unexplored = path[-1]
        for node in unexplored:
            if stack_index[node] < 0:
                stack_index[node] = len(stack)
                boundaries.append(len(stack))
                stack.append(node)
                path.append((node, iter(successors[node])))
                break
            if component[node] < 0:
                while boundaries[-1] > stack_index[node]:
                    boundaries.pop()
        else:
            if current < 0:
                return component
            path.pop()
            if boundaries[-1] == stack_index[current]:
                for node in stack[boundaries.pop() :]:
                    component[node] = current
                del stack[stack_index[current] :]
        if not ((steps := steps + 1) & REPORT_MASK):
            yield 10 * REPORT_MASK
