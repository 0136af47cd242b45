"""`bicrit serve`: the explorer, run by this Python instead of the browser's."""

import argparse

from bicrit_core.cli.output import ANSWERED, add_file_argument, load_network


def configure(parser: argparse.ArgumentParser) -> None:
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
    network = load_network(args, balanced=False) if args.file else None
    from ..hosts.server import serve

    serve(network, args.port, not args.no_browser)
    return ANSWERED
