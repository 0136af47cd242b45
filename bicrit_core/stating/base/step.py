"""What each kind of step declares: its keywords, how it is stored, its sentence and its way back."""

from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, NamedTuple, Self

from ...errors import InputError
from ...messages import Warn
from ...network import Network
from ...statement import Step
from .draft import Draft

#: Keywords of `restate`, with their values.
Options = Mapping[str, Any]
#: What a file or link holds of a step: each keyword's text, or its texts if it is `repeatable`.
Stored = dict[str, str | list[str]]


class Keyword(NamedTuple):
    """A keyword of `restate` and the readers. It is also a command-line option, and a key in files."""

    name: str
    help: str
    #: What the option's value is called in the command line's help. A switch has none.
    value: str = ""
    #: Whether the option may be given several times. Its value is then a list.
    repeatable: bool = False
    #: Other spellings of the option.
    aliases: tuple[str, ...] = ()

    @property
    def option(self) -> str:
        return f"--{self.name.replace('_', '-')}"


class ReversibleStep(Step):
    """A step that can be stated, stored, described, and turned into a change of the network."""

    keywords: ClassVar[tuple[Keyword, ...]]
    #: The first version of links and saved files that could hold this step.
    version: ClassVar[int] = 3

    @classmethod
    def stated(cls, network: Network, options: Options) -> Self | None:
        """Return the step that `options` state, together with any that the network has, or None."""
        raise NotImplementedError

    def prepared(self, network: Network, warn: Warn) -> Network:
        """Return the network with any change that it needs before it can have this step."""
        return network

    def stored(self, network: Network) -> Stored:
        raise NotImplementedError

    @classmethod
    def from_stored(cls, key: str, texts: list[str], place: str) -> object:
        """Return the value for the keyword `key`, given what a file holds under that key."""
        return texts[0]

    def without_node(self, node: int) -> Self | None:
        """Return the step as it is once a node is removed and the later ones move up, or None to drop it."""
        return self

    def sentence(self, network: Network) -> str:
        """Return the step's line in the description of the problem, or "" if the other lines say it."""
        return ""

    def apply(self, draft: Draft) -> Iterator[None]:
        """Express this step by plain nodes, arcs and costs in the draft, such as two arcs for an edge.

        It yields now and then, so that the work can be paused. It adds a sentence about the change to
        `draft.explanations` and, if flows change, a `WayBack` that turns them into the user's flows again.
        """
        raise NotImplementedError


class Switch(ReversibleStep):
    """A step that is on or off, with one keyword."""

    @classmethod
    def stated(cls, network: Network, options: Options) -> Self | None:
        name = cls.keywords[0].name
        if type(wanted := options.get(name) or False) is not bool:
            raise InputError(f"{name.capitalize()} is True or False, not {str(wanted)[:40]!r}.")
        return cls() if wanted else network.statement.get(cls)

    def stored(self, network: Network) -> Stored:
        return {self.keywords[0].name: "yes"}

    @classmethod
    def from_stored(cls, key: str, texts: list[str], place: str) -> object:
        return one_of({"yes": True, "no": False}, key, texts[0], place)


def one_of(choices: Mapping[str, object], key: str, text: str, place: str) -> object:
    """Return the value that a stored text stands for."""
    if text not in choices:
        raise InputError(f"{place}: {key} is {' or '.join(choices)}, not {text[:40]!r}.")
    return choices[text]
