"""Gives an answer in practice or in an exercise, by the events that a student's page would send."""

from base64 import b64encode

from bicrit_core.course.questions import signs_of


def give(session, topic, answer):
    texts = list(map(str, answer))
    if topic in ("entering", "leaving"):
        return session.send("arc", texts[0])
    if topic in ("kind", "class"):
        return session.send("reply", texts[0])
    if topic in ("j1", "signs"):
        for arc, sign in (dict.fromkeys(answer, 1) if topic == "j1" else signs_of(answer)).items():
            for _ in range(1 if sign > 0 else 2):
                session.send("arc", str(arc))
        return session.send("check-marked")
    names = [topic] if topic in ("delta", "weight") else ["first", "second"]
    return session.send("check", dict(zip(names, texts, strict=False)))


def sent(name, content):
    """A file as the browser sends it."""
    data = content.encode() if isinstance(content, str) else content
    return {"name": name, "size": len(data), "data": b64encode(data).decode()}
