"""The built site, at a sub-path of a plain static host, in a Chromium that can reach no other host."""

import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import sync_playwright

from bicrit_app.site.browser import find_chromium, launch
from bicrit_app.site.hosting import hosted
from tests.browser.driver import Visitor
from tests.support import missing

SUB_PATH = "course/week 3/"
SCREEN = {"width": 1280, "height": 720}


@contextmanager
def hosting(folder):
    with hosted(folder) as address:
        yield address + SUB_PATH.replace(" ", "%20")


def deploy(site, host):
    shutil.rmtree(host / SUB_PATH, ignore_errors=True)
    return shutil.copytree(site, host / SUB_PATH)


@pytest.fixture(scope="session")
def address(dist, tmp_path_factory):
    host = tmp_path_factory.mktemp("host")
    (deploy(dist, host).parent / "slides.html").write_text('<!doctype html><link rel="icon" href="data:,">')
    with hosting(host) as address:
        yield address


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        if not find_chromium(playwright):
            missing("Chromium is not on PATH")
        with launch(playwright) as browser:
            yield browser


def profile(browser, first_visit=False, **options):
    """Unless it is a first visit, the profile has had the tour."""
    context = browser.new_context(
        **{"viewport": SCREEN, **options}, permissions=["clipboard-read", "clipboard-write"]
    )
    if not first_visit:
        context.add_init_script("try { localStorage.setItem('bicrit.v1.welcomed', '1') } catch {}")
    return context


@pytest.fixture
def newcomer(browser, address):
    """Makes visitors, each with a fresh profile, who have not loaded the page yet."""
    made = []

    def make(at=address, **options):
        made.append(Visitor(profile(browser, **options), at))
        return made[-1]

    yield make
    faults = [fault for visitor in made for fault in visitor.faults]
    for visitor in made:
        visitor.context.close()
    assert faults == []


@pytest.fixture(scope="session")
def regular(browser, address):
    with profile(browser) as context:
        yield Visitor(context, address).visit()


@pytest.fixture
def visitor(regular):
    """A running page at its opening example. Most tests share it, since a start takes seconds."""
    regular.page.set_viewport_size(SCREEN)
    regular.page.evaluate("document.activeElement.blur()")
    regular.faults.clear()
    yield regular.follow("#example=figure2")
    assert regular.faults == []
