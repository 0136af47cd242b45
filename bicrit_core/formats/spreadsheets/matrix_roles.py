"""What each matrix holds: one of the costs, a bound, or a plan that was left beside the data."""

from collections.abc import Sequence

from ...errors import InputError
from ...messages import argument, listed, quote
from ..values.reading import Reading
from . import headers, heading_doubts
from .criteria import too_many
from .matrix_layout import Stage, handle_of, name_of
from .plan_matrices import leave_out_plans
from .table import BOUNDS, COSTS, Table


def give_roles(stages: Sequence[Stage], tables: Sequence[Table], reading: Reading) -> None:
    """Record in each matrix's `roles` what its cells hold."""
    for stage in stages:
        _give_roles(stage, leave_out_plans(stage, tables, reading), reading)
    if not any(table.columns(*COSTS) for stage in stages for table in stage):
        raise InputError(
            f"{stages[0][0].where}: no matrix holds costs. If this one does, say so "
            f"(--column cost1={argument(handle_of(stages[0][0], stages[0]))})."
        )
    model = max(stages, key=lambda stage: len(_cost_names(stage)))
    for stage in stages:
        if stage is not model:
            _match_criteria(stage, _cost_names(model), reading)


def criterion_names(stages: Sequence[Stage]) -> dict[str, str]:
    """Return the name of each cost that has a matrix. It is what the names have in common in all stages."""
    names = {}
    for role in COSTS:
        if found := [of_stage[role] for of_stage in map(_cost_names, stages) if role in of_stage]:
            shared = [
                word for word in headers.words(found[0]).split() if all(word in _words(x) for x in found)
            ]
            names[role] = " ".join(shared) if shared and len(set(found)) > 1 else found[0]
    return names


def _give_roles(stage: Stage, plans: Sequence[Table], reading: Reading) -> None:
    """The user's choice comes first, and then a name such as `capacity` or `cost2`.

    The remaining matrices are the costs, in the order in which they appear.
    """
    roles = dict.fromkeys(plans, "ignore")
    for table in stage:
        name, chosen = name_of(table, stage), table.chosen.get(table.corner)
        number = headers.cost_number(name)
        bound = next((role for role in BOUNDS if headers.suggests(name, role)), None)
        role = chosen if chosen in (*COSTS, *BOUNDS, "ignore") else bound
        if role or (number and f"cost{number}" not in roles.values() and not reading.options.costs):
            roles.setdefault(table, role or f"cost{number}")
    rest = [table for table in stage if table not in roles]
    named = reading.options.costs and not set(roles.values()).isdisjoint(COSTS)
    missing = [] if named else [role for role in COSTS if role not in roles.values()]
    if missing and len(rest) > len(missing):
        raise too_many(rest[0].where, [handle_of(table, stage) for table in rest])
    roles |= dict(zip(rest, missing, strict=False))
    taken: set[str] = set()
    for table, role in roles.items():
        if role in taken and role != "ignore":
            raise InputError(
                f"{table.where}: a second matrix has the role {quote(role)}. Give it to only one."
            )
        taken.add(role)
        table.roles[role] = table.corner
    names = {role: name_of(table, stage) for table, role in roles.items()}
    for table, role in roles.items():
        if table.chosen.get(table.corner) != role:
            heading_doubts.check_arc_roles({role: names[role]}, names, table.where, reading)


def _cost_names(stage: Stage) -> dict[str, str]:
    return {role: name_of(table, stage) for role in COSTS for table in stage if role in table.roles}


def _words(name: str) -> set[str]:
    return set(headers.words(name).split())


def _match_criteria(stage: Stage, criteria: dict[str, str], reading: Reading) -> None:
    """Exchange the two costs of a stage if their names then agree better with `criteria`."""

    def shared(name: str, role: str) -> int:
        return len(_words(name) & _words(criteria.get(role, "")))

    other = dict(zip(COSTS, COSTS[::-1], strict=True))
    names, tables = _cost_names(stage), [table for table in stage if table.columns(*COSTS)]
    chosen = any(table.chosen.get(table.corner) in COSTS for table in tables)
    if not chosen and sum(shared(n, other[r]) - shared(n, r) for r, n in names.items()) > 0:
        for table in tables:
            table.roles = {other.get(role, role): column for role, column in table.roles.items()}
    names = _cost_names(stage)
    for role, criterion in criteria.items():
        if role not in names:
            reading.doubt(
                f"{stage[0].where}: this stage has no matrix for {quote(criterion or role)}, which therefore "
                "costs 0 here. If it should not, add the matrix."
            )
        elif names[role] and criterion and not shared(names[role], role) and not chosen:
            reading.doubt(
                f"{listed([criterion, names[role]])} are in different stages, and are added up as one "
                f"criterion. If they are two, say so (--costs {argument(criterion)} "
                f"{argument(names[role])})."
            )
