"""The book's glossary, cut down to the chapters of an edition."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import groupby

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_notebook

from antwidgets.publish import sources

_ENTRY = re.compile(r"^(?P<text>\*\*.+) Chapters? (?P<links>\[.+)$", re.M)
_LINK = re.compile(r"\[[^\]]+\]\((?P<file>0?(?P<number>\d+)-[^#]+)#(?P<anchor>[^\s()]+)\)")


@dataclass(frozen=True)
class Place:
    """The section that teaches a term."""

    number: str
    file: str
    anchor: str


@dataclass(frozen=True)
class Entry:
    text: str
    places: tuple[Place, ...]

    @property
    def terms(self) -> list[str]:
        """What the entry sets in bold: its own term, and those that it defines on the way."""
        return re.findall(r"\*\*(.+?)\*\*", self.text)


def entries(files: Collection[str]) -> list[Entry]:
    """The entries that are taught in the chapters with these file names."""
    found = []
    for match in _ENTRY.finditer(sources.GLOSSARY.read_text(encoding="utf-8")):
        links = _LINK.finditer(match["links"])
        if places := tuple(Place(**link.groupdict()) for link in links if link["file"] in files):
            found.append(Entry(match["text"], places))
    return found


def _chapters(places: Sequence[Place]) -> str:
    """Links that give each chapter's number once."""
    links = []
    for number, group in groupby(places, lambda place: place.number):
        first, *others = (f"({place.file}#{place.anchor})" for place in group)
        links.append(f"[{number}]{first}" + "".join(f" (and [further on]{other})" for other in others))
    return f"Chapter{'s' * (len(links) > 1)}&nbsp;{', '.join(links)}"


def as_notebook(kept: Sequence[Entry]) -> NotebookNode:
    blocks = [sources.GLOSSARY.read_text(encoding="utf-8").partition("\n\n## ")[0]]
    for letter, group in groupby(kept, lambda entry: entry.terms[0][0].upper()):
        blocks.append(f"## {letter}")
        blocks += [f"{entry.text} {_chapters(entry.places)}." for entry in group]
    return new_notebook(cells=[new_markdown_cell("\n\n".join(blocks))])
