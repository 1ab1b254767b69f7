"""Show a canvas's frames on the page, with nothing but the core ipywidgets."""

import base64
import io
import secrets

import ipywidgets
from PIL import Image

from antwidgets.plots.style import SHARPNESS
from antwidgets.widgets._canvas import Canvas
from antwidgets.widgets._svg import svg
from antwidgets.widgets._tracer import NeedsPixels, Tracer


class Screen(ipywidgets.GridBox):
    """A picture of what stays, under an SVG drawing of what moves.

    A frame is then a few kilobytes, which nobody has to encode or decode. Once a live artist turns out to
    need pixels, as a colour map does, each frame is a whole picture instead.
    """

    def __init__(self, canvas: Canvas) -> None:
        self._canvas, self._name = canvas, f"aw-{secrets.token_hex(4)}"
        self._tracer: Tracer | None = Tracer(canvas.figure)
        self._background = 0
        stacked = {"margin": "0", "grid_area": "1 / 1", "width": "100%"}
        self.picture = ipywidgets.Image(format="url", layout=stacked)
        self.drawing = ipywidgets.HTML(layout=stacked)
        width, height = (side // SHARPNESS for side in canvas.size)
        self.picture.width, self.picture.height = width, height
        super().__init__([self.picture, self.drawing], layout={"grid_template_columns": f"minmax(0, {width}px)"})

    def show(self) -> None:
        """Send the canvas's present frame."""
        canvas = self._canvas
        if self._tracer is not None:
            try:
                traced = [each for artist in canvas.traced(self._tracer) for each in artist]
                drawing = svg(traced, canvas.size, self._name)
            except NeedsPixels:
                self._tracer, drawing = None, ""
            if drawing and self._background != canvas.full_draws:
                self._background = canvas.full_draws
                self._send(canvas.picture(bare=True).convert("RGB"), "png", compress_level=1)
            self.drawing.value = drawing
        if self._tracer is None:
            self._send(canvas.picture(), "jpeg", quality=90)  # a PNG would take longer than all the rest of a frame

    def _send(self, picture: Image.Image, kind: str, **options: int) -> None:
        buffer = io.BytesIO()
        picture.save(buffer, kind, **options)
        # A browser shows a data address some 8 ms sooner than plain bytes, for which it must fetch a blob.
        self.picture.value = f"data:image/{kind};base64,".encode() + base64.b64encode(buffer.getvalue())
