"""Takes saved or pasted mail apart into its messages, and those into their bodies and attachments."""

import re
from typing import NamedTuple

_MAIL = re.compile(
    rb"(?:From [^\n]*\n)?(?:[\w-]+:[^\n]*\n(?:[ \t][^\n]*\n)*)*?(?:mime-version|content-type):", re.IGNORECASE
)
#: Python's reader of mail takes time quadratic in the semicolons of a header, so a text with more is no mail.
_MOST_SEMICOLONS = 20_000
#: Of mails that are pasted one after another, this many are taken apart. The rest are read as plain text.
_MOST_IN_A_ROW = 2000


class Message(NamedTuple):
    raw: bytes
    #: The file name and the decoded content of each part. A body has the name "".
    parts: list[tuple[str, bytes]]


def messages_of(data: bytes) -> list[Message]:
    """Return the messages of a mail, a mailbox or several mails in a row, or none if it is not mail."""
    if not _is_mail(data):
        return []
    messages = list[Message]()
    for raw in re.split(rb"\r?\n\r?\n(?=From \S+ [^\n]*\n[\w-]+:)", data):
        parts, rest = _take_apart(raw)
        while _is_mail(rest) and len(messages) < _MOST_IN_A_ROW:
            messages.append(Message(raw.rstrip().removesuffix(rest), parts))
            parts, rest = _take_apart(raw := rest)
        messages.append(Message(raw, [*parts, ("", rest)]))
    return messages


def _is_mail(data: bytes) -> bool:
    return bool(_MAIL.match(data, 0, 2**16))


def _take_apart(raw: bytes) -> tuple[list[tuple[str, bytes]], bytes]:
    """Return the parts of a message, and whatever was pasted after its last part.

    A message that cannot be taken apart is one part.
    """
    from email import message_from_bytes

    if raw.count(b";") > _MOST_SEMICOLONS:
        return [("", raw)], b""
    parts = []
    try:
        message = message_from_bytes(raw)
        for part in message.walk():
            if isinstance(content := part.get_payload(decode=True), bytes):
                is_text = part.get_content_maintype() == "text"
                parts.append((part.get_filename() or ("" if is_text else "attachment"), content))
    except (RecursionError, TypeError, ValueError):
        return [("", raw)], b""
    return parts, (message.epilogue or "").strip().encode("ascii", "surrogateescape")
