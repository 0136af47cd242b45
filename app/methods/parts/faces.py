"""Which face of the polytope of flows is drawn, in the page and by `bicrit draw`."""

from collections.abc import Generator

from bicrit_core.errors import Infeasible, InputError
from bicrit_core.exact import Number
from bicrit_core.listing.faces import Front, TooLarge, face_at, face_of, first_breakpoint, optimal_face
from bicrit_core.stating import Translation

from ...drawing.pictures.polytope import Body
from ...narration import words

#: Names a face: (λ,) is the face that is optimal at λ, (y₁, y₂) the smallest that holds the flows at that
#: point of the solved network, and () the one that is optimal on the hull's first edge.
FaceKey = tuple[Number, ...]


class NoPicture(InputError):
    """No face can be drawn. The message says why, in whole sentences."""


def whole_polytope(translation: Translation, front: Front = None) -> Generator[None, None, Body | str]:
    """Return the whole polytope, or a sentence that says why it cannot be drawn."""
    _check_kind(translation)
    try:
        return Body(translation, (yield from face_of(translation.solved, front=front)), "All flows")
    except TooLarge as error:
        return f"The whole polytope {error}."


def one_face(translation: Translation, key: FaceKey, front: Front = None) -> Generator[None, None, Body]:
    _check_kind(translation)
    network = translation.solved
    try:
        if len(key) == 2:
            point = words.pair(network, translation.stated_y((key[0], key[1])))
            which = f"that holds the flows at {point}"
            if (face := (yield from face_at(network, (key[0], key[1]), front))) is None:
                raise Infeasible(f"The point {point} is infeasible: no flow has it.")
            only = all(record.y == key for record in face.records)
            return Body(translation, face, f"The {'flows' if only else 'face of the flows'} at {point}", key)
        weight = 1 if network.one_cost else key[0] if key else (yield from first_breakpoint(network))
        at = "" if network.one_cost else f" at λ = {words.ratio(weight)}"
        which = f"that is optimal{at}"
        return Body(
            translation,
            (yield from optimal_face(network, weight, front)),
            f"The flows optimal{at}" if at else "The optimal flows",
            (weight,),
        )
    except TooLarge as error:
        raise NoPicture(f"The face {which} {error}, so it cannot be drawn.") from None


def _check_kind(translation: Translation) -> None:
    statement = translation.stated.statement
    if statement.continuous or statement.undirected:
        raise NoPicture("A polytope is drawn only for whole flows on one-way arcs.")
