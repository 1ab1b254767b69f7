"""Loops, large and small."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from antwidgets.physics.constants import c, eta_0
from antwidgets.physics.decibels import to_db
from antwidgets.physics.loop import Loop, uniform_pattern, uniform_resistance
from antwidgets.physics.small_loop import LONGEST, tuned_loop
from antwidgets.plots.patterns import cut_axes, level
from antwidgets.plots.style import BLUE, GREEN, INK, RED
from antwidgets.widgets import Choice, Explorer, LogSlider, Readout, Slider

__all__ = ["LoopPattern", "TransmittingLoop"]


class LoopPattern(Explorer):
    """A loop's current and pattern against its size, with the current held uniform or left to itself."""

    title = "A loop of any size"
    parameters = {
        "circumference": Slider("Circumference", 0.05, 6.0, value=1.0, step=0.05, unit="λ"),
        "current": Choice("Current", ["uniform", "from one feed"]),
    }
    readouts = {
        "resistance": Readout("Resistance", "Ω"),
        "reactance": Readout("Reactance", "Ω", absent="not modelled"),
        "axial_dbi": Readout("Directivity on the axis", "dBi", ".1f"),
        "edge_dbi": Readout("Edge on, feed side", "dBi", ".1f"),
    }
    _PHI, _THETA = np.linspace(0, np.pi, 121), np.linspace(0, np.pi / 2, 61)

    def draw(self, figure: Figure) -> None:
        ax = figure.add_subplot(1, 2, 1, xlim=(0, 180), ylim=(0, 1.08), xticks=range(0, 181, 45))
        ax.set(xlabel="angle from the feed, $φ$ (degrees)", ylabel="size of the current, relative")
        self.current = self.live(ax.plot([], [], color=RED)[0])
        polar = figure.add_subplot(1, 2, 2, projection="polar")
        cut_axes(polar, "theta", floor_db=-32)
        polar.set(rlabel_position=180)  # along the null, and clear of the loop and of the lobes that meet there
        polar.set_yticks([-20, -10, 0], ["", "−10", "0"])
        polar.plot([-np.pi / 2, np.pi / 2], [-27, -27], color=INK, linewidth=3)
        looks = (("$xz$ plane, feed on the right", BLUE, "-"), ("$yz$ plane", GREEN, "--"))
        self.cuts = [self.live(polar.plot([], [], line, color=color, label=name)[0]) for name, color, line in looks]
        figure.legend(loc="outside upper right", ncols=2)

    def update(self, circumference: float, current: str) -> dict[str, Any]:
        radius = circumference / (2 * np.pi)
        reactance: float | None
        if current == "uniform":
            pattern, size = uniform_pattern(radius), np.ones_like(self._PHI)
            resistance, reactance = float(uniform_resistance(radius)), None
            radiated = resistance / 2
        else:
            loop = Loop(radius, radius / 100)
            pattern, size, impedance = loop.pattern(), np.abs(loop.current_at(self._PHI)), loop.input_impedance()
            resistance, reactance, radiated = impedance.real, impedance.imag, (1 / impedance).real / 2
        self.current.set_data(np.degrees(self._PHI), size / size.max())
        # The loop's plane is one of symmetry, so a quarter circle at each of four azimuths gives both cuts.
        quarters = pattern.power(self._THETA, np.pi / 2 * np.arange(4)[:, None]) * 2 * np.pi / (eta_0 * radiated)
        angles = np.concatenate([self._THETA + turn * np.pi / 2 for turn in range(4)])
        for curve, near, far in zip(self.cuts, quarters[:2], quarters[2:], strict=True):
            circle = np.concatenate([near, near[::-1], far, far[::-1]])
            curve.set_data(angles, level(circle / quarters.max(), floor_db=-32))
        axial, edge = to_db(quarters[0, [0, -1]])
        return {"resistance": resistance, "reactance": reactance, "axial_dbi": axial, "edge_dbi": edge}


class TransmittingLoop(Explorer):
    """The efficiency, bandwidth and capacitor of a tuned loop of copper tube."""

    title = "Design a small transmitting loop"
    height = 270
    parameters = {
        "diameter": Slider("Loop diameter", 0.4, 3.0, value=1.0, step=0.05, unit="m"),
        "tube_mm": Slider("Tube diameter", 2, 50, value=22, step=1, unit="mm"),
        "frequency_mhz": Slider("Frequency", 1.8, 22.0, value=7.0, step=0.1, unit="MHz"),
        "power": LogSlider("Power", 1, 1000, value=100, unit="W"),
        "capacitor_q": LogSlider("Q of the capacitor", 200, 20000, value=5000),
    }
    readouts = {
        "efficiency_percent": Readout("Efficiency", "%"),
        "bandwidth_khz": Readout("Bandwidth, matched", "kHz"),
        "capacitance_pf": Readout("Capacitor", "pF"),
        "voltage_kv": Readout("Peak voltage across it", "kV"),
    }

    def draw(self, figure: Figure) -> None:
        resistance, efficiency = figure.subplots(1, 2)
        resistance.set(yscale="log", ylim=(1e-5, 3), ylabel="resistance (Ω)")
        efficiency.set(ylim=(0, 100), ylabel="efficiency (%)")
        looks = ((resistance, RED, "--", "loss"), (resistance, BLUE, "-", "radiation"), (efficiency, GREEN, "-", None))
        self.curves = [self.live(ax.plot([], [], line, color=color, label=name)[0]) for ax, color, line, name in looks]
        self.points = [self.live(ax.plot([], [], "o", color=color)[0]) for ax, color, _, _ in looks]
        resistance.legend(loc="lower right")
        for ax in (resistance, efficiency):
            ax.set(xlim=(1, 23), xlabel="frequency (MHz)")

    def update(
        self, diameter: float, tube_mm: float, frequency_mhz: float, power: float, capacitor_q: float
    ) -> dict[str, Any]:
        megahertz = np.append(np.geomspace(1, LONGEST * c / (np.pi * diameter) / 1e6, 50), frequency_mhz)
        loop = tuned_loop(diameter / 2, tube_mm / 2e3, megahertz * 1e6, power, capacitor_q=capacitor_q)
        series = loop.loss_resistance, loop.radiation_resistance, 100 * loop.efficiency
        for curve, point, values in zip(self.curves, self.points, series, strict=True):
            curve.set_data(megahertz[:-1], values[:-1])
            point.set_data(megahertz[-1:], values[-1:])
        return {
            "efficiency_percent": 100 * loop.efficiency[-1],
            "bandwidth_khz": loop.bandwidth[-1] / 1e3,
            "capacitance_pf": loop.capacitance[-1] * 1e12,
            "voltage_kv": loop.voltage[-1] / 1e3,
        }
