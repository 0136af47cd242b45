import pytest
from hypothesis import HealthCheck, settings

from tests.approving import TextFile
from tests.support import ROOT, SHARED, missing

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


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
