"""Show a scene's traces in a notebook. All of it is widget state, so a page that opens late misses nothing."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import anywidget
import numpy as np
import traitlets

PAINTER = Path(__file__).with_name("scene_painter.js")


def packed(trace: Mapping[str, Any]) -> dict[str, Any]:
    """A trace with its arrays as bytes."""
    return {
        key: {"dtype": value.dtype.name, "bytes": value.tobytes()} if isinstance(value, np.ndarray) else value
        for key, value in trace.items()
    }


class SceneView(anywidget.AnyWidget):
    """Draws `traces`, with those in `changes` put in their places, so that what stays need not be sent again."""

    _esm = "".join(path.read_text(encoding="utf-8") for path in (PAINTER, PAINTER.with_name("scene_view.js")))
    look: Any = traitlets.Dict().tag(sync=True)
    traces: Any = traitlets.List().tag(sync=True)
    changes: Any = traitlets.Dict().tag(sync=True)
