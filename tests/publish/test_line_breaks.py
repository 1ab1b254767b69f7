"""What is kept on one line. Here ~ stands for a no-break space, and «» for a span that is not parted."""

import pytest
from docutils import nodes
from docutils.core import publish_doctree
from myst_parser.parsers.docutils_ import Parser

from antwidgets.publish.site.line_breaks import bind


def bound(markdown):
    page = publish_doctree(markdown, parser=Parser(), settings_overrides={"myst_enable_extensions": ["dollarmath"]})
    bind(page)
    for span in page.findall(lambda node: isinstance(node, nodes.inline) and "aw-whole" in node["classes"]):
        span[:] = [nodes.Text(f"«{span.astext()}»")]
    return page


@pytest.mark.parametrize(
    ("markdown", "text"),
    [
        ("86 % of 2\nW at 38 000 km, or 10⁻³ mV/m", "86~% of 2~W at 38~000~km, or 10⁻³~mV/m"),
        ("**73 Ω**, and [2.15 dBi](https://example.org)", "73~Ω, and 2.15~dBi"),
        ("In 1887 Hertz had 2 masts and 3 1000-turn coils", "In 1887 Hertz had 2 masts and 3 1000-turn coils"),
        ("so $a$, ($b$). The $n$th $E$-plane $c$ is", "so «a,» «(b).» The «nth» «E-plane» c is"),
        ("at $E = 2$\nV/m, and $a$–$b$ means", "at «E = 2~V/m,» and «a–»b means"),
        ("`2 W` and $2 W$\n\n```\n2 W\n```\n\n$$\n2 W\n$$", "2 W and 2 W 2 W 2 W"),
    ],
)
def test_prose_is_bound_and_code_and_maths_are_not(markdown, text):
    assert bound(markdown).astext().replace("\N{NO-BREAK SPACE}", "~").split() == text.split()


def test_headings_are_left_alone():
    assert bound("# A 50 Ω line, $Z$.").astext() == "A 50 Ω line, Z."
