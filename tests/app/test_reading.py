"""The dialog that shows what was understood of files, without a browser."""

from base64 import b64encode

from bicrit_core import generate, limits
from bicrit_core.formats import dumps
from tests.app.session import Session

ARCS = "from,to,upper,toll,time\na,b,2,1,5\na,b,2,3,2\n"
NODES = "node,supply\na,2\nb,-2\n"


def sent(**files):
    return [
        {"name": f"{name}.csv", "size": len(data), "data": b64encode(data).decode()}
        for name, text in files.items()
        if (data := text if isinstance(text, bytes) else text.encode())
    ]


def change(session, event, cell, text):
    return session.send(f"reading-{event}", {"cell": cell, "text": text})


def opened(session):
    session.send("reading-accept")
    assert not session.store.dialog
    return session.store.study.stated


def test_a_table_is_shown_first_and_opens_with_one_click():
    session = Session().send("files", sent(arcs=ARCS, nodes=NODES))
    assert "2 nodes, 2 arcs; total supply 2, total demand 2" in session.text("dialog")
    assert session.store.study.example and not session.stored()
    assert opened(session).title == "arcs" and session.text("summary") == "3 non-dominated points"


def test_a_file_that_was_forgotten_can_be_added():
    session = Session().send("files", sent(arcs=ARCS))
    assert "No supplies were found" in session.text("dialog")
    assert opened(session.send("add-files", sent(nodes=NODES))).supplies == (2, -2)


def test_a_refusal_keeps_the_table_and_its_roles_at_hand():
    text = "from,to,upper,toll,time,fuel,supply\na,b,1,1,2,3,\na,,,,,,1\nb,,,,,,-1"
    session = Session().send("paste", {"text": text}).send("reading-accept")
    assert "any two of" in session.text("message") and session.store.study.example
    session.send("dialog", "").send("dialog", "open")
    assert "Back to the reading of the pasted text" in session.text("dialog")
    change(session.send("dialog", "reading"), "role", "0:5", "cost1")
    assert opened(change(session, "role", "0:3", "cost2")).arcs[0][4:] == (3, 1)


def test_giving_a_role_takes_it_from_the_column_that_had_it():
    session = Session().send("files", sent(arcs=ARCS, nodes=NODES))
    assert opened(change(session, "role", "0:4", "cost1")).criteria == ("time", "toll")


def test_the_problem_is_stated_and_what_the_file_states_can_be_undone():
    session = Session().send("paste", {"text": ARCS.replace("toll", "gain (max)")})
    change(change(session, "terminal", "source", "a"), "terminal", "sink", "c")
    assert 'The sink "c" is not a node' in session.text("dialog")
    change(change(session, "terminal", "sink", "b"), "terminal", "amount", "max")
    assert session.store.upload.network.statement.maximise == (True, False)
    statement = opened(session.send("reading-maximise", "1").send("reading-switch", "undirected")).statement
    assert (statement.maximise, statement.terminals, statement.undirected) == (
        (False, False),
        (0, 1, None),
        True,
    )


def test_the_decimal_mark_the_encoding_and_the_text_can_be_changed():
    session = Session().send("files", sent(plan="from;to;upper;a\nŁódź;y;1.000;1\n".encode("cp1250")))
    assert "ambiguous" in session.text("dialog")
    network = opened(change(change(session, "spelling", "decimal", ","), "spelling", "encoding", "cp1250"))
    assert (network.nodes[0], network.arcs[0].upper) == ("Łódź", 1000)
    session.send("paste", {"text": ARCS}).send("reading-text", f"{ARCS}\n{NODES}")
    assert opened(session).supplies == (2, -2)


def test_names_stay_text():
    session = Session().send("paste", {"text": ARCS.replace("a,", "<i>a</textarea>,").replace("toll", "<i>")})
    assert "<i>" not in session.regions["dialog"] and "<i>a</textarea>" in session.text("dialog")


def test_other_formats_open_at_once_and_files_past_the_limit_are_refused():
    session = Session().send("paste", {"text": "n 1 1\nn 2 -1\na 1 2 0 1 1 1"})
    assert session.store.study.network.supplies == (1, -1) and 'no "p" line' in session.text("note")
    halves = [{"name": name, "size": limits.FILE_BYTES / 2 + 1} for name in "ab"]
    assert "limit of 64 MB" in session.send("files", halves).text("message")


def test_a_large_file_shows_progress_and_stops_when_cancelled(counted_clock):
    session, counted_clock.tick = Session(), 1
    session.exchange([["paste", {"text": dumps(generate("random", 300, 1, arcs=3000), "csv")}]]).exchange([])
    assert "<progress" in session.regions["dialog"] and session.flags["working"] == "true"
    session.send("dialog", "")
    assert not session.store.upload.done and session.store.study.example
    assert "300 nodes, 3,000 arcs" in session.send("dialog", "reading").text("dialog")
