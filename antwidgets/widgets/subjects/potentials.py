"""The spherical unit vectors, a retarded pulse, and the radiation integral as a sum of phasors."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from antwidgets.physics.checks import FloatArray
from antwidgets.physics.constants import c
from antwidgets.physics.coordinates import unit_vectors
from antwidgets.physics.currents import CurrentElements
from antwidgets.physics.retardation import arrival_times, gaussian_pulse, pulse_potential
from antwidgets.plots import scene
from antwidgets.plots.style import BLUE, GREEN, GREY, INK, ORANGE, PALE, RED, SKY
from antwidgets.widgets import Choice, Clock, Explorer, Readout, Slider

__all__ = ["PhasorSum", "RetardedPulse", "SphericalUnitVectors"]


class SphericalUnitVectors(Explorer):
    """The three unit vectors at a point on a sphere, and the components along them of a fixed vector."""

    title = "Unit vectors that turn as you move"
    height = 360
    has_scene = True
    parameters = {
        "theta_deg": Slider("Angle θ from +z", 0, 180, value=50, step=1, unit="°"),
        "phi_deg": Slider("Angle φ from +x", 0, 360, value=340, step=1, unit="°"),
        "vector": Choice("Fixed vector F", ["along z", "along x", "along y"]),
    }
    readouts = {
        "radial": Readout("Component along r", format="+.3f"),
        "polar": Readout("Component along θ", format="+.3f"),
        "azimuthal": Readout("Component along φ", format="+.3f"),
        "circle": Readout("Radius of the φ circle", "r", ".3f"),
    }
    _RADIUS, _ARROW = 0.8, 0.48
    _COLORS = (BLUE, RED, GREEN)
    _THETA = np.linspace(0, np.pi, 37)
    _PHI = np.linspace(0, 2 * np.pi, 61)

    def draw(self, figure: Figure) -> None:
        parallels = unit_vectors(self._THETA[6:-1:6, None], self._PHI)[0]
        meridians = unit_vectors(self._THETA, self._PHI[:-1:5, None])[0]
        globe = np.concatenate([part for line in (*parallels, *meridians) for part in (line, np.full((1, 3), np.nan))])
        self.fixed = [scene.Path(self._RADIUS * globe, PALE, 0.6), *scene.axes()]
        ax = figure.add_subplot(xlim=(0, 180), ylim=(-1.08, 1.08), xticks=range(0, 181, 45))
        ax.set(xlabel="θ (degrees), at this φ", ylabel="component of the fixed vector")
        self.curves = [
            self.live(ax.plot([], [], line, color=color, label=name)[0])
            for name, color, line in zip(("$F_r$", "$F_θ$", "$F_φ$"), self._COLORS, ("-", "--", "-."), strict=True)
        ]
        self.dots = self.live(ax.plot([], [], "o:", color=INK, markersize=4, linewidth=0.8, clip_on=False)[0])
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3)

    def update(self, theta_deg: float, phi_deg: float, vector: str) -> dict[str, Any]:
        theta, phi = np.radians([theta_deg, phi_deg])
        fixed = np.eye(3)["xyz".index(vector[-1])]
        frame, meridian = np.array(unit_vectors(theta, phi)), np.array(unit_vectors(self._THETA, phi))
        point = self._RADIUS * frame[0]
        parts: list[scene.Part] = [
            scene.Path(self._RADIUS * meridian[0], RED, 0.7),
            scene.Path(self._RADIUS * unit_vectors(theta, self._PHI)[0], GREEN, 0.7),
            scene.Path(np.linspace(0 * point, point, 8), BLUE, 0.7),
        ]
        # Two labels stand to one side, since r can lie along an axis and F along any of the others.
        asides = [-frame[2], 0, 0, np.eye(3)[1 if fixed[2] else 2]]
        for direction, color, name, aside in zip([*frame, fixed], [*self._COLORS, INK], "rθφF", asides, strict=True):
            tip = point + self._ARROW * direction
            parts += [*scene.arrow(point, tip, color), scene.label(tip + 0.1 * direction + 0.12 * aside, name, color)]
        self.scene.show([*self.fixed, *parts])
        for curve, along in zip(self.curves, meridian @ fixed, strict=True):
            curve.set_data(np.degrees(self._THETA), along)
        components = frame @ fixed
        self.dots.set_data([theta_deg] * 3, np.sort(components))
        return dict(zip(self.readouts, [*components, np.sin(theta)], strict=True))


class RetardedPulse(Explorer):
    """A pulse of current on a wire, the spheres that it has reached, and the potential at an observer.

    The peak current times the length is held at 1 A m.
    """

    title = "A pulse on its way"
    height = 340
    parameters = {
        "time_ns": Clock("Time t", -4.0, 28.0, value=9.0, step=0.25, unit="ns"),
        "length": Slider("Wire's length ℓ", 0.1, 3.0, value=0.1, step=0.1, unit="m"),
        "distance": Slider("Distance r", 2.0, 6.0, value=3.0, step=0.1, unit="m"),
        "theta_deg": Slider("Angle θ from +z", 0, 180, value=90, step=5, unit="°"),
    }
    together = ("length", "distance", "theta_deg")
    readouts = {
        "nearest_ns": Readout("Delay from nearest point", "ns", ".1f"),
        "farthest_ns": Readout("Delay from farthest point", "ns", ".1f"),
        "peak": Readout("Potential at its peak", "nWb/m", ".1f"),
        "potential": Readout("Potential now", "nWb/m", ".1f"),
    }
    _DURATION = 2e-9
    _TIME_NS = np.linspace(-4, 28, 321)
    _CIRCLE = np.append(np.exp(1j * np.linspace(0, 2 * np.pi, 73)), np.nan)

    def draw(self, figure: Figure) -> None:
        axes = figure.subplot_mosaic([["plane", "source"], ["plane", "observer"]], height_ratios=[1, 2])
        plane, source, observer = axes["plane"], axes["source"], axes["observer"]
        plane.set(xlim=(-6.5, 6.5), ylim=(-6.5, 6.5), aspect="equal", xlabel="$x$ (m)", ylabel="$z$ (m)")
        plane.grid(False)
        self.fronts = self.live(plane.plot([], [], color=SKY, linewidth=1, label="pulse's peak")[0])
        self.wire = self.live(plane.plot([], [], color=RED, linewidth=3, label="wire")[0])
        self.point = self.live(plane.plot([], [], "o", color=INK, markersize=5, label="observer")[0])
        plane.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, columnspacing=1, handlelength=1.2)
        source.plot(self._TIME_NS, gaussian_pulse(1e-9 * self._TIME_NS, self._DURATION), color=RED)
        source.set(xlim=(-4, 28), ylim=(0, 1.1), ylabel="$Iℓ$ (A m)", title="on the wire")
        source.tick_params(labelbottom=False)
        observer.set(xlim=(-4, 28), ylim=(-1, 53), xlabel="time $t$ (ns)", ylabel="$A_z$ (nWb/m)")
        observer.set_title("at the observer")
        self.curve = self.live(observer.plot([], [], color=BLUE)[0])
        self.cursors = [self.live(ax.axvline(0, color=ORANGE, linewidth=1.2)) for ax in (source, observer)]

    def update(self, time_ns: float, length: float, distance: float, theta_deg: float) -> dict[str, Any]:
        theta = np.radians(theta_deg)
        centres = 1j * np.linspace(-length / 2, length / 2, 5)[:, None]
        fronts = (centres + (c * 1e-9 * time_ns if time_ns > 0 else np.nan) * self._CIRCLE).ravel()
        self.fronts.set_data(fronts.real, fronts.imag)
        self.wire.set_data([0, 0], [-length / 2, length / 2])
        self.point.set_data([distance * np.sin(theta)], [distance * np.cos(theta)])
        times = 1e-9 * np.append(self._TIME_NS, time_ns)
        potential = 1e9 * pulse_potential(times, length, distance, theta, self._DURATION) / length
        self.curve.set_data(self._TIME_NS, potential[:-1])
        for cursor in self.cursors:
            cursor.set_xdata([time_ns] * 2)
        nearest, farthest = arrival_times(length, distance, theta)
        return {
            "nearest_ns": 1e9 * nearest,
            "farthest_ns": 1e9 * farthest,
            "peak": potential[:-1].max(),
            "potential": potential[-1],
        }


_TAPERS: dict[str, Callable[[FloatArray], Any]] = {
    "uniform": np.ones_like,
    "triangular": lambda x: 1 - abs(x),
    "half a cosine": lambda x: np.cos(np.pi * x / 2),
}
_PIECES = 16
_THETA = np.linspace(0, np.pi, 241)


@lru_cache(maxsize=1)
def _wire(length: float, taper: str, lag: float) -> tuple[CurrentElements, FloatArray]:
    """The wire, scaled so that its elements would add to 1 if in phase, and |N| at each of _THETA."""

    def current(distance: FloatArray) -> Any:
        z = distance - length / 2
        return _TAPERS[taper](2 * z / length) * np.exp(-2j * np.pi * lag * z)

    wire = CurrentElements.on_wire(np.outer(np.linspace(-0.5, 0.5, _PIECES + 1), [0, 0, length]), current)
    wire = CurrentElements(wire.positions, wire.moments / abs(wire.moments).sum())
    return wire, np.abs(wire.radiation_vector(_THETA, 0)[:, 2])


class PhasorSum(Explorer):
    """The pieces of a straight wire as phasors laid head to tail, beside the pattern that their sum traces."""

    title = "The radiation integral, piece by piece"
    height = 300
    parameters = {
        "theta_deg": Slider("Angle θ from +z", 0.0, 180.0, value=97.0, step=0.5, unit="°"),
        "length": Slider("Length ℓ", 0.1, 5.0, value=4.0, step=0.1, unit="λ"),
        "lag": Slider("Phase lag β/k", -1.0, 1.0, value=0.0, step=0.01),
        "taper": Choice("Shape of the current", list(_TAPERS)),
    }
    readouts = {
        "lead_deg": Readout("Top end leads bottom by", "°", ".0f"),
        "sum": Readout("Sum ÷ length of chain", format=".3f"),
        "field": Readout("The same × sin θ", format=".3f"),
    }

    def draw(self, figure: Figure) -> None:
        plane, pattern = figure.subplots(1, 2, width_ratios=[1.15, 1])
        plane.set(xlim=(-0.35, 1.05), ylim=(-0.48, 0.48), aspect="equal")
        plane.set(xlabel="real part ÷ length of chain", ylabel="imaginary part")
        self.halves = [
            self.live(plane.plot([], [], color=color, label=name)[0])
            for name, color in (("lower half", RED), ("upper half", BLUE))
        ]
        self.joints = self.live(plane.plot([], [], "o", color=INK, markersize=2)[0])
        self.total = self.live(plane.plot([], [], color=INK, linewidth=1.2, label="sum $N_z$")[0])
        self.tip = self.live(plane.plot([], [], ">", color=INK, markersize=6)[0])
        self.curves = [
            self.live(pattern.plot([], [], line, color=color, linewidth=width, label=name)[0])
            for name, line, color, width in (
                ("$|N_z|$", "--", GREY, 1.1),
                ("$|N_z|$ sin θ, the field", "-", GREEN, 1.7),
            )
        ]
        self.cursor = self.live(pattern.axvline(0, color=ORANGE, linewidth=1.2))
        pattern.set(xlim=(0, 180), ylim=(0, 1.04), xticks=range(0, 181, 30))
        pattern.set(xlabel="θ (degrees)", ylabel="size ÷ length of chain")
        for ax in (plane, pattern):
            ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, columnspacing=1, handlelength=1.5)

    def update(self, theta_deg: float, length: float, lag: float, taper: str) -> dict[str, Any]:
        theta = np.radians(theta_deg)
        wire, sums = _wire(length, taper, lag)
        chain = np.append(0, np.cumsum(wire.contributions(theta, 0)[:, 2]))
        joints = np.searchsorted(wire.positions[:, 2], np.linspace(-length / 2, length / 2, _PIECES + 1))
        middle = joints[_PIECES // 2]
        lines = [*self.halves, self.joints, self.total, self.tip]
        parts = [chain[: middle + 1], chain[middle:], chain[joints], chain[[0, -1]], chain[-1:]]
        for line, part in zip(lines, parts, strict=True):
            line.set_data(part.real, part.imag)
        self.tip.set_marker(">" if chain[-1].real >= 0 else "<")  # a symmetric current has a real sum
        for curve, level in zip(self.curves, (sums, sums * np.sin(_THETA)), strict=True):
            curve.set_data(np.degrees(_THETA), level)
        self.cursor.set_xdata([theta_deg] * 2)
        total = abs(chain[-1])
        return {"lead_deg": 360 * length * (np.cos(theta) - lag), "sum": total, "field": total * np.sin(theta)}
