from collections import defaultdict
from math import ceil

import pytest
from hypothesis import HealthCheck, settings

from tests.approving import TextFile
from tests.support import ROOT, SHARED, missing

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
#: With --quick, each test function runs on at most this many of its cases.
QUICK_CASES = 3


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="run only a few cases of each test")


def pytest_collection_modifyitems(config, items):
    """A quick run takes cases from across each test's list, and leaves out the networks in ../shared."""
    if config.getoption("--quick"):
        cases = defaultdict(list)
        for item in items:
            if "instances" not in item.fixturenames:
                cases[item.nodeid.partition("[")[0]].append(item)
        kept = {item for group in cases.values() for item in group[:: ceil(len(group) / QUICK_CASES)]}
        config.hook.pytest_deselected(items=[item for item in items if item not in kept])
        items[:] = [item for item in items if item in kept]


@pytest.fixture
def instances():
    """The folder of networks with known answers, which is not part of this repository."""
    if not SHARED.is_dir():
        pytest.skip("../shared/instances is absent")
    return SHARED


@pytest.fixture(scope="session")
def dist():
    if not (ROOT / "dist/index.html").exists():
        missing("dist/ is not built: run python3 build.py")
    return ROOT / "dist"


@pytest.fixture
def approved(snapshot):
    """Compares equal to the text that is stored for this test. See tests/approving.py."""
    return snapshot.use_extension(TextFile)
