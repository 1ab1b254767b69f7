"""Where a generator's power goes, a mismatched line, and matching on the Smith chart."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from antwidgets.physics import dipole, lines
from antwidgets.physics.bandwidth import matched_band
from antwidgets.physics.constants import c
from antwidgets.physics.efficiency import power_budget, radiation_efficiency
from antwidgets.physics.matching import Ladder, parts_for
from antwidgets.plots.smith import smith_axes, smith_xy, vswr_circle
from antwidgets.plots.style import BLUE, GREEN, GREY, INK, ORANGE, RED
from antwidgets.widgets import Choice, Explorer, LogSlider, Readout, Slider

__all__ = ["MismatchedLine", "PowerFlow", "SmithMatching"]


class PowerFlow(Explorer):
    """How the power of a 2 V generator is shared between its own resistance, heat in the antenna, and radiation."""

    title = "Where the power goes"
    parameters = {
        "generator_resistance": LogSlider("Generator R", 5.0, 500.0, value=50.0, unit="Ω"),
        "generator_reactance": Slider("Generator X", -150.0, 150.0, value=25.0, step=2.5, unit="Ω"),
        "radiation_resistance": LogSlider("Radiation R", 1.0, 1000.0, value=73.0, unit="Ω"),
        "reactance": Slider("Antenna X", -150.0, 150.0, value=42.5, step=2.5, unit="Ω"),
        "loss_resistance": Slider("Loss R", 0.0, 50.0, value=1.0, step=0.5, unit="Ω"),
    }
    readouts = {
        "available_mw": Readout("Available", "mW", ".2f"),
        "accepted_mw": Readout("Accepted", "mW", ".2f"),
        "radiated_mw": Readout("Radiated", "mW", ".2f"),
        "supplied_mw": Readout("Supplied by the source", "mW", ".2f"),
        "mismatch_factor": Readout("Mismatch factor M"),
        "efficiency": Readout("Radiation efficiency e"),
    }
    _R = np.geomspace(1, 1000, 121)
    _SHARES = (("radiated", BLUE, "-"), ("heat in the antenna", RED, ":"), ("heat in the generator", GREY, "--"))

    def draw(self, figure: Figure) -> None:
        sweep, shares = figure.subplots(1, 2, width_ratios=[2.2, 1])
        sweep.set(xscale="log", xlim=(1, 1000), ylim=(0, 2), xlabel="radiation resistance $R_r$ (Ω)")
        sweep.set(ylabel="power ÷ available power", xticks=[1, 10, 100, 1000], xticklabels=[1, 10, 100, 1000])
        sweep.axhline(1, color=INK, linewidth=0.8)
        self.curves = [self.live(sweep.plot([], [], line, color=color)[0]) for _, color, line in self._SHARES]
        self.cursor = self.live(sweep.axvline(1, color=INK, linewidth=0.8))
        shares.set(ylim=(0, 100), xlim=(-0.6, 1.6), ylabel="share (%)", xticks=[0, 1])
        shares.set_xticklabels(["supplied\npower", "available\npower"])
        shares.grid(False)
        self.supplied, self.available = (
            [self.live(bar) for bar in shares.bar([place] * 3, 0, 0.7, color=[BLUE, RED, last])]
            for place, last in ((0, GREY), (1, ORANGE))
        )
        names = [*(name for name, _, _ in self._SHARES), "not accepted"]
        figure.legend([*self.supplied, self.available[-1]], names, loc="outside upper center", ncols=4)

    def update(
        self,
        radiation_resistance: float,
        generator_resistance: float,
        reactance: float,
        generator_reactance: float,
        loss_resistance: float,
    ) -> dict[str, Any]:
        swept = np.append(self._R, radiation_resistance)  # the last is the present setting
        efficiency = radiation_efficiency(swept, loss_resistance)
        generator, antenna = (
            complex(generator_resistance, generator_reactance),
            swept + loss_resistance + 1j * reactance,
        )
        budget = power_budget(2, generator, antenna, efficiency)
        powers = np.array([budget.radiated, budget.antenna_heat, budget.generator_heat])
        for curve, power in zip(self.curves, powers / budget.available, strict=True):
            curve.set_data(self._R, power[:-1])
        self.cursor.set_xdata([radiation_resistance] * 2)
        available, accepted, supplied = budget.available[-1], budget.accepted[-1], budget.supplied[-1]
        for bars, shares in (
            (self.supplied, powers[:, -1] / supplied),
            (self.available, np.append(powers[:2, -1], available - accepted) / available),
        ):
            for bar, share, top in zip(bars, 100 * shares, 100 * np.cumsum(shares), strict=True):
                bar.set_y(top - share)
                bar.set_height(share)
        return {
            "available_mw": 1e3 * available,
            "accepted_mw": 1e3 * accepted,
            "radiated_mw": 1e3 * budget.radiated[-1],
            "supplied_mw": 1e3 * supplied,
            "mismatch_factor": accepted / available,
            "efficiency": efficiency[-1],
        }


class MismatchedLine(Explorer):
    """The standing wave on a 50 Ω line, and the path of its impedance round the Smith chart."""

    title = "Along a mismatched line"
    height = 340
    parameters = {
        "resistance": LogSlider("Antenna resistance", 2.0, 1000.0, value=100.0, unit="Ω"),
        "reactance": Slider("Antenna reactance", -200, 200, value=0, step=5, unit="Ω"),
        "distance": Slider("Distance d", 0.0, 1.0, value=0.05, step=0.005, unit="λ"),
    }
    readouts = {
        "impedance": Readout("Impedance at d", "Ω", ".1f"),
        "angle_deg": Readout("Angle of Γ at d", "°", ".1f"),
        "vswr": Readout("VSWR", format=".2f"),
        "return_loss_db": Readout("Return loss", "dB", ".1f"),
    }
    _D = np.linspace(0, 1, 301)

    def draw(self, figure: Figure) -> None:
        wave, chart = figure.subplots(1, 2, width_ratios=[1, 1.15])
        wave.set(xlim=(1.02, -0.02), ylim=(0, 2.05), xticks=np.linspace(0, 1, 5), ylabel="$|V|/V_i$")
        wave.set_xlabel("distance $d$ from the antenna (wavelengths)")
        smith_axes(chart)
        self.envelope = self.live(wave.plot([], [], color=BLUE)[0])
        self.circle = self.live(chart.plot([], [], ":", color=BLUE, linewidth=1)[0])
        self.arc = self.live(chart.plot([], [], color=BLUE, linewidth=2.2)[0])
        self.antenna, self.here = (
            [self.live(ax.plot([], [], marker, color=color, label=name)[0]) for ax in (wave, chart)]
            for marker, color, name in (("s", INK, "at the antenna"), ("o", RED, "at $d$"))
        )
        wave.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)

    def update(self, resistance: float, reactance: float, distance: float) -> dict[str, Any]:
        load = complex(resistance, reactance)
        reflection = lines.reflection_coefficient(load)
        vswr, seen = lines.vswr(reflection), lines.input_impedance(load, distance * self._D)
        self.envelope.set_data(self._D, abs(lines.line_voltage(load, self._D)))
        self.circle.set_data(*vswr_circle(float(vswr)))
        self.arc.set_data(*smith_xy(seen))
        for (on_wave, on_chart), place, impedance in ((self.antenna, 0, seen[:1]), (self.here, distance, seen[-1:])):
            on_wave.set_data([place], abs(lines.line_voltage(load, [place])))
            on_chart.set_data(*smith_xy(impedance))
        return {
            "impedance": seen[-1],
            "angle_deg": np.angle(lines.reflection_coefficient(seen[-1]), deg=True) if reflection else None,
            "vswr": vswr,
            "return_loss_db": lines.return_loss_db(reflection),
        }


class SmithMatching(Explorer):
    """Match a dipole of radius 3 mm to 50 Ω at 100 MHz with a series part and a shunt part."""

    title = "Matching a dipole at 100 MHz"
    height = 360
    parameters = {
        "series_reactance": Slider("Series X", -500, 500, value=358, step=1, unit="Ω"),
        "shunt_susceptance_ms": Slider("Shunt B", -40.0, 40.0, value=10.0, step=0.1, unit="mS"),
        "first": Choice("At the antenna", ["series part", "shunt part"]),
        "length": Slider("Dipole length", 0.25, 0.6, value=0.3, step=0.01, unit="λ"),
    }
    readouts = {
        "antenna": Readout("Antenna", "Ω", ".1f"),
        "series": Readout("Series part"),
        "shunt": Readout("Shunt part"),
        "impedance": Readout("Seen by the line", "Ω", ".1f"),
        "vswr": Readout("VSWR", format=".2f"),
        "band_mhz": Readout("Band with VSWR below 2", "MHz", ".1f"),
    }
    _CENTRE, _RADIUS = 100e6, 3e-3
    _F = np.linspace(70e6, 130e6, 301)

    def draw(self, figure: Figure) -> None:
        chart, sweep = figure.subplots(1, 2, width_ratios=[1.3, 1])
        smith_axes(chart, admittance=True)
        turn = 50j * np.tan(np.linspace(-1.57, 1.57, 200))
        chart.plot(*smith_xy(50 + 2 * turn), color=BLUE, linewidth=0.7)
        chart.plot(*smith_xy(50**2 / (50 + 2 * turn)), "--", color=GREEN, linewidth=0.9)
        self.arcs = {
            name: self.live(chart.plot([], [], color=color, linewidth=2.6, label=f"{name} part")[0])
            for name, color in (("series", BLUE), ("shunt", GREEN))
        }
        self.start = self.live(chart.plot([], [], "s", color=INK, label="antenna alone")[0])
        self.end = self.live(chart.plot([], [], "o", color=RED, label="with the network")[0])
        sweep.set(xlim=(80, 120), ylim=(-30, 0.5), xlabel="frequency (MHz)", ylabel="$|S_{11}|$ (dB)")
        level = -float(lines.return_loss_db(1 / 3))
        sweep.axhline(level, color=GREY, linestyle="--", linewidth=1)
        sweep.text(119.5, level - 0.5, "VSWR 2", color=GREY, size=8.5, ha="right", va="top")
        self.bare, self.matched = (self.live(sweep.plot([], [], color=color)[0]) for color in (INK, RED))
        self.bare.set_linewidth(1)
        figure.legend(loc="outside upper center", ncols=4)

    def update(self, length: float, first: str, series_reactance: float, shunt_susceptance_ms: float) -> dict[str, Any]:
        parts = {
            "series": parts_for("series", series_reactance, self._CENTRE),
            "shunt": parts_for("shunt", shunt_susceptance_ms / 1e3, self._CENTRE),
        }
        near, far = ("series", "shunt") if first == "series part" else ("shunt", "series")
        network = Ladder((*parts[near], *parts[far]))
        bare = dipole.input_impedance(length * c / self._CENTRE, self._RADIUS, c / self._F)
        seen, middle = network.input_impedance(bare, self._F), len(self._F) // 2
        for arc in self.arcs.values():
            arc.set_data([], [])
        for part, impedances in zip(network.parts, network.arcs(bare[middle], self._CENTRE), strict=True):
            self.arcs[part.placement].set_data(*smith_xy(impedances))
        for point, curve, impedances in ((self.start, self.bare, bare), (self.end, self.matched, seen)):
            point.set_data(*smith_xy(impedances[[middle]]))
            curve.set_data(self._F / 1e6, -lines.return_loss_db(lines.reflection_coefficient(impedances)))
        band = matched_band(self._F / 1e6, seen)
        return {
            "antenna": bare[middle],
            **{name: str(found[0]).removeprefix(f"{name} ") if found else None for name, found in parts.items()},
            "impedance": seen[middle],
            "vswr": lines.vswr(lines.reflection_coefficient(seen[middle])),
            "band_mhz": band and band[1] - band[0],
        }
