"""The pictures of a step with their legends, for handouts and slides."""

from ...drawing.pictures.legend import add_legend
from ...drawing.pictures.network import NetworkMarks
from ...drawing.pictures.scatter import draw_scatter
from ...drawing.scene import Scene
from ...model.display import HEIGHTS
from ...model.frame import Diagram
from ...model.scenes import draw_marks
from ...model.state import State
from ...model.study import Study
from .walk import Shown

#: A network of up to this many arcs is drawn with all its numbers. In a larger one they would be too small.
_MOST_IN_FULL = 60
#: A diagram gets at most this many slices of the work that it waits for, each of 0.2 seconds.
_MOST_SLICES = 25


def network_figure(study: Study, state: State, marks: NetworkMarks, width: float, height: float) -> Scene:
    in_full = len((marks.network or study.network).arcs) <= _MOST_IN_FULL
    scene = draw_marks(study, state, marks, width, height, in_full)
    return add_legend(scene, scene.keys)


def scatter_figure(shown: Shown, width: float, height: float) -> Scene:
    """Draw criterion space, or the polytope if that has taken its place."""
    study, state, frame = shown
    if frame.polytope:
        return diagram_figure(study, frame.polytope, width, height)
    point_set = study.point_set_for(frame.scatter)
    scene = draw_scatter(point_set, frame.scatter, state.window, width, height, state[HEIGHTS] == "on")
    return add_legend(scene, frame.scatter.legend(point_set))


def diagram_figure(study: Study, diagram: Diagram, width: float, height: float) -> Scene:
    """Drawing may start work, such as listing a face's flows, so this draws again until that has ended."""
    for _ in range(_MOST_SLICES):
        scene = diagram.draw(width, height)
        if not any(task.running for task in study.active if task is not study.front):
            break
        study.work(0.2)
    return scene
