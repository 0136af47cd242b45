"""Gives the folder app/ its installed name, so that `import bicrit_app` also works in a clone."""

import runpy
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

_spec = spec_from_file_location("bicrit_app", Path(__file__).with_name("app") / "__init__.py")
assert _spec is not None and _spec.loader is not None
sys.modules["bicrit_app"] = module_from_spec(_spec)
_spec.loader.exec_module(sys.modules["bicrit_app"])

if __name__ == "__main__":
    runpy.run_module("bicrit_app.__main__", run_name="__main__")
