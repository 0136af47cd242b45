"""The options of build.py. This file needs no package, since it is read before the environment exists."""

import argparse
from pathlib import Path


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="build.py", description="Build Bicrit's static site into dist/.")
    then = parser.add_mutually_exclusive_group()
    then.add_argument("--serve", action="store_true", help="then serve it on loopback and open a browser")
    then.add_argument("--test", action="store_true", help="then run lint, types and all tests")
    then.add_argument(
        "--quick-test",
        action="store_true",
        help="build nothing; run lint, types and a few cases of each test",
    )
    parser.add_argument("--port", type=int, help="the port for --serve (default: 8641 if it is free)")
    parser.add_argument("--no-browser", action="store_true", help="with --serve, open no browser")
    parser.add_argument(
        "--networks", type=Path, nargs="+", action="extend", default=[], metavar="PATH",
        help="add these network files, or the files in these folders, to the examples",
    )  # fmt: skip
    parser.add_argument(
        "--lessons", type=Path, nargs="+", action="extend", default=[], metavar="PATH",
        help="add these Markdown files, or those in these folders, to the lessons",
    )  # fmt: skip
    parser.add_argument("--out", type=Path, metavar="FOLDER", help="build into this folder instead of dist/")
    parser.add_argument(
        "--numpy", metavar="FOLDER_OR_URL",
        help="take Pyodide's NumPy wheel from here, such as a Pyodide release",
    )  # fmt: skip
    options = parser.parse_args()
    if options.test and (options.out or options.networks or options.lessons):
        parser.error("--test checks the plain site in dist/, so it takes no --out, --networks or --lessons")
    return options
