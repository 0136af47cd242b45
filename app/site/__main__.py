"""What build.py runs once it has made the environment."""

import sys

from bicrit_core.errors import BicritError

from .checks import run_checks, run_quick_checks
from .downloads import ROOT, BuildError
from .hosting import serve
from .options import parse_options
from .site import build


def main() -> int:
    options = parse_options()
    if options.quick_test:
        return run_quick_checks()
    target = options.out or ROOT / "dist"
    try:
        build(target, options.networks, options.numpy, options.lessons)
        print(f"Built {target}", flush=True)
        if options.serve:
            serve(target, options.port, not options.no_browser)
        return run_checks() if options.test else 0
    except (BuildError, BicritError, OSError) as error:
        print(error, file=sys.stderr)
        return 2


sys.exit(main())
