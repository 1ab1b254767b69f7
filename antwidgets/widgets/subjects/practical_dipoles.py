"""Dipoles made thick, folded, short, and resonant on two bands."""

import functools
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from antwidgets.physics import bicone, folded, loaded_dipole
from antwidgets.physics.bandwidth import matched_band
from antwidgets.physics.checks import ComplexArray
from antwidgets.physics.constants import c
from antwidgets.physics.lines import reflection_coefficient, vswr
from antwidgets.plots.style import BLUE, GREEN, GREY, INK, ORANGE, RED
from antwidgets.widgets import Choice, Explorer, LogSlider, Readout, Slider
from antwidgets.wires import Load, Model, dipoles

__all__ = ["BiconeBandwidth", "FoldedDipole", "LoadedDipole", "TrapDipole"]

_ABOVE: dict[str, Any] = {"loc": "lower center", "bbox_to_anchor": (0.5, 1), "ncols": 3, "columnspacing": 1}


class BiconeBandwidth(Explorer):
    """The impedance and the match of a cylindrical dipole and of a wide bicone, by their line models."""

    title = "A thick dipole and a bicone"
    parameters = {
        "slenderness": LogSlider("Cylinder's h/a", 10, 10_000, value=500),
        "half_angle_deg": Slider("Cone's half-angle", 20, 60, value=30, step=1, unit="°"),
    }
    readouts = {
        "average_impedance": Readout("Cylinder: average Z", "Ω", ".0f"),
        "bandwidth_percent": Readout("Its band, to VSWR 2", "%", ".1f"),
        "cone_impedance": Readout("Cone: line impedance", "Ω", ".0f"),
        "shortest": Readout("Matched for all 2h above", "λ", ".2f"),
    }
    _LENGTHS = np.linspace(0.2, 2, 361)

    def draw(self, figure: Figure) -> None:
        cylinder, cone, match = figure.subplots(1, 3)
        self.curves = []
        for ax, name, limits in ((cylinder, "cylinder", (-2000, 3000)), (cone, "bicone", (-200, 400))):
            ax.set(xlim=(0.2, 2), ylim=limits, xlabel="$2h/λ$", ylabel=f"{name} (Ω)")
            ax.axhline(0, color=GREY, linewidth=0.8)
            self.curves.append(self.live(ax.plot([], [], color=BLUE, label="$R_A$")[0]))
            self.curves.append(self.live(ax.plot([], [], "--", color=RED, label="$X_A$")[0]))
            ax.legend(**_ABOVE)
        match.set(xlim=(0.2, 2), ylim=(1, 5), xlabel="$2h/λ$", ylabel="VSWR")
        match.axhline(2, color=GREY, linewidth=0.8)
        self.curves.append(self.live(match.plot([], [], "--", color=INK, linewidth=1.1, label="cylinder")[0]))
        self.curves.append(self.live(match.plot([], [], color=GREEN, label="bicone")[0]))
        match.legend(**_ABOVE, handlelength=1.2)

    def update(self, slenderness: float, half_angle_deg: float) -> dict[str, Any]:
        lengths, angle = self._LENGTHS, np.radians(half_angle_deg)
        rod = bicone.cylinder_impedance(lengths, lengths / (2 * slenderness))
        cone, z_c = bicone.wide_bicone_impedance(lengths / 2, angle), bicone.bicone_impedance(angle)
        first = lengths < 0.6
        resonance, resistance = (float(np.interp(0, rod.imag[first], part[first])) for part in (lengths, rod.real))
        rod_vswr, cone_vswr = vswr(reflection_coefficient(rod, resistance)), vswr(reflection_coefficient(cone, z_c))
        for curve, values in zip(
            self.curves, (rod.real, rod.imag, cone.real, cone.imag, rod_vswr, cone_vswr), strict=True
        ):
            curve.set_data(lengths, values)
        band = matched_band(lengths[first], rod[first], 2, resistance)
        return {
            "average_impedance": bicone.average_impedance(2 * slenderness, 1),
            "bandwidth_percent": band and 100 * (band[1] - band[0]) / resonance,
            "cone_impedance": z_c,
            "shortest": lengths[cone_vswr > 2].max(),
        }


class FoldedDipole(Explorer):
    """The solved currents of a folded dipole, split into two modes, and its impedance beside the line model's."""

    title = "The two modes of a folded dipole"
    parameters = {
        "length": Slider("Length 2h", 0.2, 0.8, value=0.46, step=0.005, unit="λ"),
        "spacing": Slider("Spacing s", 0.006, 0.03, value=0.01, step=0.002, unit="λ"),
        "radius_ratio": LogSlider("Radii a₂/a₁", 0.25, 4, value=1),
    }
    readouts = {
        "step_up": Readout("Step-up ratio", "", ".2f"),
        "solved": Readout("Solver", "Ω", ".0f"),
        "modelled": Readout("Line model", "Ω", ".0f"),
    }
    _FED_RADIUS = 5e-4
    _LENGTHS = np.linspace(0.2, 0.8, 241)

    def draw(self, figure: Figure) -> None:
        modes, ax = figure.subplots(1, 2, width_ratios=[1, 1.5])
        modes.set(xlim=(0, 1.05), ylim=(-1, 1), xlabel="current (relative)", ylabel="$z/h$")
        self.even = self.live(modes.plot([], [], color=GREEN, label="even, both wires")[0])
        self.odd = self.live(modes.plot([], [], "--", color=INK, label="odd")[0])
        modes.legend(**_ABOVE)
        ax.set(xlim=(0.2, 0.8), ylim=(-1500, 2500), xlabel="length $2h$ (wavelengths)", ylabel="ohms")
        ax.axhline(0, color=GREY, linewidth=0.8)
        self.resistance = self.live(ax.plot([], [], color=BLUE, label="$R_A$")[0])
        self.reactance = self.live(ax.plot([], [], "--", color=RED, label="$X_A$")[0])
        self.points = self.live(ax.plot([], [], "o", color=ORANGE, label="solver")[0])
        ax.legend(**_ABOVE)

    def update(self, length: float, spacing: float, radius_ratio: float) -> dict[str, Any]:
        pair = spacing, self._FED_RADIUS, radius_ratio * self._FED_RADIUS
        lengths, step_up = np.append(self._LENGTHS, length), folded.step_up_ratio(*pair)
        plain = bicone.cylinder_impedance(lengths, folded.equivalent_radius(*pair))
        modelled = folded.folded_impedance(plain, lengths, *pair)
        self.resistance.set_data(lengths[:-1], modelled.real[:-1])
        self.reactance.set_data(lengths[:-1], modelled.imag[:-1])

        model = dipoles.folded_dipole(length=length, spacing=spacing, fed_radius=pair[1], other_radius=pair[2])
        solution, along = model.solve(), np.linspace(0, 1, 61)
        fed, other = (solution.current(wire, along) for wire in model.wires[:2])
        even, odd = abs(fed + other), abs(fed - (fed + other) / np.sqrt(step_up))
        for curve, current in ((self.even, even), (self.odd, odd)):
            curve.set_data(current / max(even.max(), odd.max()), 2 * along - 1)
        solved = solution.input_impedance()
        self.points.set_data([length, length], [solved.real, solved.imag])
        return {"step_up": step_up, "solved": solved, "modelled": modelled[-1]}


class LoadedDipole(Explorer):
    """A short dipole of perfect wire, kept at resonance by a lossy coil in each arm."""

    title = "Where to put the coils"
    parameters = {
        "position": Slider("Position b/h", 0.0, 0.85, value=0.5, step=0.05),
        "length": Slider("Length 2h", 0.05, 0.4, value=0.1, step=0.01, unit="λ"),
        "coil_q": LogSlider("Q of the coils", 25, 800, value=200),
    }
    readouts = {
        "reactance": Readout("Each coil, solved", "Ω", ".0f"),
        "modelled_reactance": Readout("By the line model", "Ω", ".0f"),
        "radiation_resistance": Readout("Radiation resistance", "Ω", ".1f"),
        "efficiency_percent": Readout("Efficiency", "%", ".1f"),
    }
    _RADIUS = 1e-4

    def draw(self, figure: Figure) -> None:
        ax = figure.add_subplot(xlim=(-1, 1), ylim=(0, 1.3), xlabel="$z/h$", ylabel="current over that at the feed")
        ax.plot([-1, 0, 1], [0, 1, 0], ":", color=GREY, label="bare short wire")
        self.modelled = self.live(ax.plot([], [], "--", color=RED, linewidth=1.2, label="line model")[0])
        self.solved = self.live(ax.plot([], [], color=BLUE, label="solver")[0])
        self.coils = self.live(ax.plot([], [], "s", color=ORANGE, label="coils")[0])
        ax.legend(**{**_ABOVE, "ncols": 4})

    def update(self, position: float, length: float, coil_q: float) -> dict[str, Any]:
        shape = {"length": length, "radius": self._RADIUS, "position": position}
        reactance = dipoles.resonating_reactance(**shape)
        model = dipoles.loaded_dipole(**shape, impedance=reactance * (1j + 1 / coil_q))
        solution, along = model.solve(), np.linspace(-1, 1, 121)
        current = abs(solution.current(model.wires[0], (1 + along) / 2) / solution.source_currents[0])
        self.solved.set_data(along, current)
        self.modelled.set_data(along, loaded_dipole.loaded_current(along * length / 2, length, position))
        self.coils.set_data([-position, position], np.interp([-position, position], along, current))
        return {
            "reactance": reactance,
            "modelled_reactance": loaded_dipole.loading_reactance(length, self._RADIUS, position),
            "radiation_resistance": solution.efficiency() * solution.input_impedance().real,
            "efficiency_percent": 100 * solution.efficiency(),
        }


_ARM, _INNER = 9.02, 5.23  # metres from the feed to the tip, and to the trap
_TRAP = {"inductance": 4e-6, "capacitance": 31.4e-12, "q": 200}
_SWEEP_MHZ = np.linspace(6, 16, 101)


@functools.cache
def _two_band(fitted: str) -> tuple[Model, ComplexArray]:
    """The dipole with this in each arm, and its impedance over the sweep."""
    bare = dipoles.loaded_dipole(length=2 * _ARM, radius=1e-3, position=_INNER / _ARM, impedance=0)
    parts = {
        "traps": [Load.trap(load.at, **_TRAP) for load in bare.loads],
        "coils alone": [Load.series(load.at, inductance=_TRAP["inductance"]) for load in bare.loads],
        "plain wire": [],
    }
    model = Model(bare.wires, sources=bare.sources, loads=parts[fitted], wavelength=c / 7.1e6)
    return model, model.sweep(1e6 * _SWEEP_MHZ).input_impedance()


class TrapDipole(Explorer):
    """A dipole 18 m long whose traps, tuned to 14.2 MHz, make it resonant at 7.1 MHz too."""

    title = "One wire, two bands"
    parameters = {
        "frequency_mhz": Slider("Frequency", 6.0, 16.0, value=14.2, step=0.1, unit="MHz"),
        "fitted": Choice("In each arm", ["traps", "coils alone", "plain wire"]),
    }
    readouts = {
        "impedance": Readout("Input impedance", "Ω", ".0f"),
        "vswr": Readout("VSWR on 75 Ω", "", ".1f"),
        "efficiency_percent": Readout("Efficiency", "%", ".0f"),
    }

    def draw(self, figure: Figure) -> None:
        wire, match = figure.subplots(1, 2)
        wire.set(xlim=(-_ARM, _ARM), ylim=(0, 1.05), xlabel="$z$ (m)", ylabel="current over its peak")
        for side in (-1, 1):
            wire.axvline(side * _INNER, color=GREY, linestyle=":")
        self.current = self.live(wire.plot([], [], color=BLUE)[0])
        match.set(xlim=(6, 16), ylim=(0, 1.02), xlabel="frequency (MHz)", ylabel="|Γ| on 75 Ω")
        self.curve = self.live(match.plot([], [], color=GREEN)[0])
        self.point = self.live(match.plot([], [], "o", color=ORANGE, clip_on=False)[0])

    def update(self, frequency_mhz: float, fitted: str) -> dict[str, Any]:
        model, swept = _two_band(fitted)
        solution, along = model.solve(1e6 * frequency_mhz), np.linspace(0, 1, 121)
        current = abs(solution.current(model.wires[0], along))
        reflection = abs(reflection_coefficient(solution.input_impedance(), 75))
        self.current.set_data(_ARM * (2 * along - 1), current / current.max())
        self.curve.set_data(_SWEEP_MHZ, abs(reflection_coefficient(swept, 75)))
        self.point.set_data([frequency_mhz], [reflection])
        return {
            "impedance": solution.input_impedance(),
            "vswr": vswr(reflection),
            "efficiency_percent": 100 * solution.efficiency(),
        }
