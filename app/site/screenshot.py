"""Takes the README's picture from the built site."""

from playwright.sync_api import sync_playwright

from .browser import launch
from .downloads import ROOT
from .hosting import hosted

if __name__ == "__main__":
    with hosted(ROOT / "dist") as address, sync_playwright() as playwright, launch(playwright) as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.goto(f"{address}#example=figure5&step=5")
        page.wait_for_selector("body[data-state=ready][data-working=false]")
        page.wait_for_timeout(500)
        page.screenshot(path=ROOT / "docs/explorer.png")
