"""Takes the manual's pictures from the built site."""

from playwright.sync_api import sync_playwright

from .browser import launch
from .downloads import ROOT
from .hosting import hosted

#: What follows the site's address, by the name of the picture.
_PICTURES = {
    "explorer": "#example=figure5&step=5",
    "lecture": "?present#example=figure3&step=3",
    "learning": "#example=figure2&method=practice&aim=front&level=steps",
    "own-problem": "#example=cities&method=front&step=40&tab=plan",
}

if __name__ == "__main__":
    with hosted(ROOT / "dist") as address, sync_playwright() as playwright, launch(playwright) as browser:
        for name, rest in _PICTURES.items():
            page = browser.new_page(viewport={"width": 1280, "height": 720}, reduced_motion="reduce")
            page.goto(address + rest)
            page.wait_for_selector("body[data-state=ready][data-working=false]", timeout=120_000)
            page.wait_for_timeout(1500)
            page.screenshot(path=ROOT / f"docs/{name}.png")
            page.close()
