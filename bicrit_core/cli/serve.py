"""`bicrit serve`: the explorer, run by this Python instead of the browser's."""

import argparse
from importlib import import_module

from ..errors import InputError
from .output import ANSWERED, Commands, add_file_argument, load_network

_EXTRA = {"panel", "bokeh", "param", "networkx", "segno", "tornado", "numpy"}


def register(commands: Commands) -> None:
    """Add the command."""
    parser = commands.add_parser("serve", help="open the explorer, running on this machine's Python")
    add_file_argument(parser, optional=True)
    parser.add_argument(
        "--port", type=_port, default=0, metavar="N", help="the port (default: 8642 if it is free)"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.set_defaults(run=_serve)


def _port(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 5 and int(text) <= 65535):
        raise argparse.ArgumentTypeError("a port is a whole number from 0 to 65535")
    return int(text)


def _serve(args: argparse.Namespace) -> int:
    network = None if args.file is None else load_network(args, balanced=False)
    try:
        import_module("bicrit_app.hosts.server").serve(network, args.port, not args.no_browser)
    except ModuleNotFoundError as error:
        package = (error.name or "").partition(".")[0]
        if package not in _EXTRA:
            raise
        raise InputError(
            f"The explorer needs {package}. Install the app extra: in a clone, pip install '.[app]'."
        ) from None
    return ANSWERED
