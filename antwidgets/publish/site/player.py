"""A recorded widget as HTML. It is complete as it stands, with its still; static/player.js makes it move."""

from html import escape
from typing import Any

from antwidgets.publish.site.media import Media, image
from antwidgets.publish.site.page import attribute, listed

Record = dict[str, Any]


def with_stills(record: Record, png: bytes, media: Media) -> Record:
    """The record with the addresses of its stills. The 3-D view has its own, since a phone shows it above."""
    split = record["scene"] / (record["scene"] + (record["figure"] or [0])[0])
    strips = {"scene": (0, split), "figure": (split, 1)}
    return {**record, "stills": {part: media.add_strip(png, *strip) for part, strip in strips.items() if record[part]}}


def _label(control: Record) -> str:
    """A text box is a menu here, with nothing to type."""
    return str(control["label"]).removesuffix(" (press Enter)")


def _listed(controls: list[Record]) -> str:
    return listed([f"“{_label(control)}”" for control in controls])


def how_recorded(record: Record) -> str:
    """What the reader can expect of the controls."""
    controls = record["controls"]
    free, together = ([control for control in controls if control["group"] == group] for group in (None, 0))
    if len(free) == len(controls):
        sentences = [f"Recorded at every {'combination of the controls' if controls[1:] else 'setting'}."] * bool(free)
    else:
        sentences = ["Recorded one control at a time: moving one puts the others back."]
        sentences += [f"But {_listed(together)} can be combined."] * (len(together) > 1)
        sentences += [f"You can set {_listed(free)} freely."] if free else []
    if any(len(control["stops"]) < control["of"] for control in controls):
        sentences.append("The notebook has finer steps.")
    return " ".join([*sentences, "Drag the 3-D view to turn it."] if record["scene"] else sentences)


def _control(control: Record) -> str:
    label, kind, at = escape(_label(control)), control["kind"], control["stops"].index(control["start"])
    texts, common = control["texts"], f'name="{escape(control["name"])}" aria-label="{label}" autocomplete="off"'
    if kind == "toggle":
        shown = "on" if at else "off"
        field = f'<input type="checkbox" {common}{" checked" * at}>'
    elif kind == "menu":
        shown = texts[at]
        options = "".join(f"<option{' selected' * (n == at)}>{escape(text)}</option>" for n, text in enumerate(texts))
        field = f"<select {common}>{options}</select>"
    else:
        shown = texts[at]
        field = '<button type="button" class="aw-play">Play</button>' * (kind == "clock")
        field += f'<input type="range" {common} min="0" max="{len(texts) - 1}" value="{at}">'
    return f'<div class="aw-control aw-{kind}"><span>{label}</span>{field}<output>{escape(shown)}</output></div>'


def _pictures(record: Record, top: str) -> str:
    sizes = {"scene": (record["scene"],) * 2, "figure": tuple(record["figure"] or ())}
    description = record["summary"] or record["title"] or "A 3-D view"
    return "".join(
        f'<div class="aw-{part}" style="--width:{sizes[part][0]}">{image(top + still, sizes[part], description)}</div>'
        for part, still in record["stills"].items()
    )


def player(record: Record, top: str) -> str:
    data = {"frames": f"{top}frames/{record['recording']}/", "controls": record["controls"]}
    parts = []
    if record["figure"]:
        reset = '<button type="button" class="aw-reset">Reset</button>' * bool(record["controls"])
        parts.append(f'<div class="aw-head"><strong>{escape(record["title"])}</strong>{reset}</div>')
        parts.append(f'<div class="aw-controls">{"".join(map(_control, record["controls"]))}</div>')
    parts.append(f'<div class="aw-pictures">{_pictures(record, top)}</div>')
    if readouts := "".join(
        f'<div><span>{escape(label)}</span><b data-readout="{escape(name)}">{escape(text)}</b></div>'
        for name, label, text in record["readouts"]
    ):
        parts.append(f'<div class="aw-readouts">{readouts}</div>')
    room = " aw-room" * record["has_messages"]
    parts.append(f'<div class="aw-message{room}" role="status">{escape(record["message"])}</div>')
    parts.append(f'<div class="aw-how">{escape(how_recorded(record))}</div>')
    name = escape(record["name"])
    return f'<div class="aw-widget" data-name="{name}" data-widget="{attribute(data)}">{"".join(parts)}</div>'
