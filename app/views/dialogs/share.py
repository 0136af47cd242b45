"""The dialog that gives the link, as text, as a QR code and as an iframe to embed."""

from ...html.markup import Html, button, entry, tag
from ...model.links import link, link_risk
from ...model.store import Store
from ...protocol import events


def body(store: Store) -> list[Html]:
    if (risk := link_risk(store)) and store.state.lesson and not store.state.lesson.name:
        return [
            tag("p", f"This link {risk}. Put it on a course page, or hand out the lesson's Markdown file."),
            entry("Link", store.surface.address + link(store), readonly=True, class_="wide"),
        ]
    if risk:
        return [
            tag("p", f"This link {risk}. Send the file instead."),
            button("Download the network", events.EXPORT, "network.json", class_="primary"),
        ]
    if not store.surface.address:
        advice = tag("p", "Put this after the address of a Bicrit site.")
        return [advice, entry("Link", link(store), readonly=True, class_="wide")]
    import segno  # Fetched by the page only now.

    address = store.surface.address + link(store)
    code = segno.make(address, error="L", micro=False).svg_inline(omitsize=True, dark="#000", light="#fff")
    source = f"{store.surface.address}?embed{link(store)}"
    frame = f'<iframe src="{source}" title="Bicrit" width="960" height="540"></iframe>'
    local = "//127.0.0.1" in address or "//localhost" in address
    return [
        tag("div", Html(code), class_="qr", role="img", aria_label="The link as a QR code"),
        tag(
            "p",
            "This address works only on this computer. Publish the site for others to open it."
            if local
            else "",
            class_="soft",
        ),
        entry("Link", address, readonly=True, class_="wide"),
        entry("Embed", frame, readonly=True, class_="wide"),
    ]
