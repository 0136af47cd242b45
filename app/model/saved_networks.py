"""The user's networks in browser storage: a record each, so that tabs do not overwrite one another."""

import json
from collections.abc import Mapping
from secrets import token_hex
from time import time
from typing import NamedTuple

from bicrit_core.formats.link import version_of


class Record(NamedTuple):
    title: str
    #: The network as `pack_network` encodes it for a link. The record is stored with that encoding's version.
    packed: str
    time: int

    def dumps(self) -> str:
        return json.dumps(
            {
                "version": version_of(self.packed),
                "title": self.title,
                "network": self.packed,
                "time": self.time,
            }
        )


class SavedNetworks:
    def __init__(self) -> None:
        self.records: dict[str, Record] = {}

    def load(self, stored: Mapping[str, str]) -> None:
        """Take in what the browser holds. A record that cannot be read is left alone, not deleted."""
        records = {}
        for key, text in stored.items():
            try:
                data = json.loads(text)
            except (ValueError, RecursionError):
                continue
            match data:
                case {"version": 1 | 2 | 3, "title": str(title), "network": str(packed), "time": int(when)}:
                    records[key] = Record(title, packed, when)
        self.records = dict(sorted(records.items(), key=lambda item: item[1].time))

    def find(self, packed: str | None) -> str | None:
        return next((key for key, record in reversed(self.records.items()) if record.packed == packed), None)

    def keep(self, title: str, packed: str, key: str | None = None) -> tuple[str, Record]:
        """Store a network, in place of the record `key` or else as a new one."""
        key = key or self.find(packed) or token_hex(6)
        self.records[key] = Record(title, packed, round(time()))
        return key, self.records[key]
