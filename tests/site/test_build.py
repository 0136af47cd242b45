import re
import zipfile
from pathlib import Path

import pytest

from bicrit_app.site import downloads
from bicrit_app.site.downloads import CACHE, SHIPPED, BuildError, numpy_wheel
from bicrit_app.site.hosting import hosted
from bicrit_app.site.site import build
from bicrit_core import InputError


def test_numpy_comes_from_a_folder_or_a_url_and_is_checked(dist, tmp_path):
    wheel = numpy_wheel(None)
    assert numpy_wheel(str(CACHE), tmp_path).read_bytes() == wheel.read_bytes()
    (cache := tmp_path / "cache").mkdir()
    with hosted(tmp_path) as address:
        assert numpy_wheel(address, cache).read_bytes() == wheel.read_bytes()
        with pytest.raises(BuildError, match=r"Cannot get .* 404"):
            numpy_wheel(address + "elsewhere", cache)
        (tmp_path / wheel.name).write_bytes(b"another build")
        with pytest.raises(BuildError, match="not the file that Pyodide's lock names"):
            numpy_wheel(address, cache)


@pytest.mark.parametrize(
    ("fault", "reason"),
    [
        ("withdrawn", "No matching distribution"),
        ("emptied", "no longer holds"),
        ("changed", "not the file that Pyodide's lock names"),
        ("damaged", "is damaged"),
    ],
)
def test_a_carrier_that_fails_leads_to_the_numpy_option(dist, tmp_path, monkeypatch, fault, reason):
    name = numpy_wheel(None).name

    def download(folder, *_):
        if fault == "withdrawn":
            raise BuildError("No matching distribution found")
        wheel = Path(folder) / "carrier.whl"
        with zipfile.ZipFile(wheel, "w") as carrier:
            if fault == "changed":
                carrier.writestr(f"open_webui/frontend/pyodide/{name}", "another build")
        if fault == "damaged":
            wheel.write_text("not an archive")

    monkeypatch.setattr(downloads, "_pip_download", download)
    with pytest.raises(BuildError, match=reason) as failure:
        numpy_wheel(None, tmp_path)
    assert f"Use --numpy with a folder or URL that holds {name}" in str(failure.value)
    assert "python3 build.py --numpy https://" in str(failure.value) and list(tmp_path.iterdir()) == []


def test_the_site_carries_a_licence_for_each_package(dist):
    sections = re.split("^={100}\n", (dist / "licences.txt").read_text(encoding="utf-8"), flags=re.MULTILINE)
    texts = {
        title.split()[0].lower().replace("_", "-"): text
        for title, text in zip(sections[1::2], sections[2::2], strict=True)
    }
    shipped = re.findall("^([a-z0-9-]+)==", SHIPPED.read_text(), flags=re.MULTILINE)
    assert len(shipped) > 10
    assert [
        name for name in (*shipped, "numpy", "pyodide", "cpython") if len(texts.get(name, "")) < 150
    ] == []


def test_a_folder_that_is_not_a_site_is_never_replaced(tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    with pytest.raises(BuildError, match="left alone"):
        build(tmp_path)
    assert (tmp_path / "thesis.tex").read_text() == "mine"


def test_a_bad_added_network_stops_the_build_with_its_place(tmp_path):
    (tmp_path / "week1.min").write_text("p min 2 1\na 1 3 0 1 1 1\n")
    with pytest.raises(InputError, match=r"week1\.min: [Ll]ine 2"):
        build(tmp_path / "site", [tmp_path])
