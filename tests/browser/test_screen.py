"""What a widget sends to the notebook's page, painted by Chromium, against matplotlib's own picture."""

import io
import re

import pytest
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.lines import Line2D
from PIL import Image
from support.artists import ARTISTS, blurred, sample

import antwidgets as aw


@pytest.fixture(scope="module")
def page(browser):
    with browser.new_page(viewport={"width": 1400, "height": 1200}) as page:
        yield page


@pytest.fixture(autouse=True)
def unsnapped(monkeypatch):
    """Matplotlib would move markers and level lines to the nearest pixel, which a browser need not do."""
    monkeypatch.setattr(GraphicsContextBase, "get_snap", lambda _: False)


def assert_painted_as_matplotlib_would(page, widget):
    screen, (width, height) = widget._screen, widget._canvas.size
    page.set_content(
        f'<body style="margin:0;width:{width}px"><img src="{bytes(screen.picture.value).decode()}">'
        f'<div style="position:absolute;top:0;width:{width}px">{re.search("<svg.*</svg>", screen.sheet.value)[0]}</div>'
    )
    shot = page.screenshot(clip={"x": 0, "y": 0, "width": width, "height": height})
    drawn, expected = blurred(Image.open(io.BytesIO(shot))), blurred(widget._canvas.picture())
    bare = blurred(widget._canvas.picture(bare=True))
    assert (abs(drawn - expected) > 60).sum() < 0.02 * (abs(bare - expected) > 60).sum()
    # As much ink in all: this would miss a shift, but catches a wrong width, colour or opacity.
    assert abs(drawn - bare).sum() == pytest.approx(abs(expected - bare).sum(), rel=0.1)


@pytest.mark.parametrize("kind", ARTISTS)
def test_each_kind_of_artist(page, kind):
    widget = sample(kind)
    widget.set(shown=1)
    assert_painted_as_matplotlib_would(page, widget)


@pytest.mark.parametrize("name", aw.widgets.catalog())
def test_each_widget(page, name):
    widget = aw.widgets.catalog()[name]()
    # Along a long curve, dashes drift out of step with matplotlib's. A short one is among the artists above.
    for line in widget._canvas.moving:
        if isinstance(line, Line2D) and line.is_dashed():
            line.set_linestyle("-")
    widget.set()
    assert_painted_as_matplotlib_would(page, widget)
    widget.close()
