"""A widget for each kind of artist, to hold a browser's drawing against matplotlib's."""

import numpy as np
from PIL import ImageFilter

from antwidgets.widgets import Explorer, Slider

X = np.linspace(0, 1, 40)
FIELD = np.sin(5 * X) + 2 * X[:, None]
ARTISTS = {
    "line with gaps": lambda ax: ax.plot(X, np.where(abs(X - 0.4) < 0.1, np.nan, 1.5 * X**2), "--", linewidth=4)[0],
    "markers": lambda ax: ax.plot(X[::5], X[::5] ** 2, "^", markersize=14, markerfacecolor="red")[0],
    "translucent fill": lambda ax: ax.fill_between(X, X**2, 2 * X, alpha=0.5),
    "text": lambda ax: ax.text(0.2, 0.2, r"Lobe $\theta_1$", size=24, rotation=20, bbox={"facecolor": "yellow"}),
    "arrows": lambda ax: ax.quiver(X[::8], X[::8], 1, X[::8], width=0.03),
    "image": lambda ax: ax.imshow(FIELD, extent=(0.1, 0.7, 0.2, 0.9), aspect="auto"),
    "mesh": lambda ax: ax.pcolormesh(X / 2, X**2, FIELD),
    "hatching": lambda ax: ax.axvspan(0.1, 0.4, hatch="//", fill=False),
    "far corner": lambda ax: ax.fill([0, 1e5, 1e5], [0, 0, 5e4])[0],
    "bar": lambda ax: ax.bar(0.3, 0.6, width=0.2, edgecolor="black")[0],
    "polar": lambda ax: ax.fill(6 * X, 2 * X)[0],
}


def blurred(picture):
    return np.asarray(picture.convert("RGB").filter(ImageFilter.BoxBlur(2)), dtype=float)


def sample(kind):
    class Sample(Explorer):
        height = 160
        parameters = {"shown": Slider("Shown", 0, 1, value=0, step=1)}

        def draw(self, figure):
            ax = figure.add_subplot(polar=kind == "polar", ylim=(0, 1), xticks=[], yticks=[])
            self.artist = self.live(ARTISTS[kind](ax))
            ax.set(ylim=(0, 1), **({} if kind == "polar" else {"xlim": (0, 1)}))

        def update(self, shown):
            self.artist.set_visible(bool(shown))

    return Sample()
