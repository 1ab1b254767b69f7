"""Rays in the ionosphere and in a duct, and the losses of air and rain."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from antwidgets.physics.checks import FloatArray
from antwidgets.physics.earth import EARTH_RADIUS
from antwidgets.physics.gases import gas_attenuation_db_km
from antwidgets.physics.ionosphere import ParabolicLayer
from antwidgets.physics.rain import rain_attenuation_db_km
from antwidgets.physics.stratified import Ray
from antwidgets.physics.troposphere import Inversion
from antwidgets.plots.style import BLUE, GREEN, GREY, INK, ORANGE, RED, SKY
from antwidgets.widgets import Choice, Explorer, LogSlider, Readout, Slider, Toggle

__all__ = ["GasAndRain", "SkyWaveRays", "TroposphericDuct"]


def _joined(rays: list[Ray], reach: float, points: int, one_hop: bool = False) -> tuple[FloatArray, FloatArray]:
    """Distances and heights (m) along several rays, as one broken line."""
    parts = [np.empty((2, 0))]
    for ray in rays:
        along = np.linspace(0, min(ray.hop or reach, reach) if one_hop else reach, points)
        if ray.hop is None:
            along = along**2 / reach  # closer together at the start, or a steep ray would be gone by the second
        parts += [np.array([along, ray.height(along)]), np.full((2, 1), np.nan)]
    distance, height = np.hstack(parts)
    return distance, height


def _km(metres: float | None) -> float | None:
    return None if metres is None else metres / 1e3


class SkyWaveRays(Explorer):
    """A fan of rays traced through a parabolic layer, with one picked out."""

    title = "Rays in the ionosphere"
    parameters = {
        "frequency_mhz": Slider("Frequency", 2.0, 30.0, value=14.0, step=0.25, unit="MHz"),
        "elevation_deg": Slider("Elevation ψ", 1.0, 89.0, value=15.0, step=0.25, unit="°"),
        "critical_mhz": Slider("Critical freq.", 2.0, 14.0, value=8.0, step=0.25, unit="MHz"),
        "peak_km": Slider("Height of peak", 200, 400, value=300, step=10, unit="km"),
        "half_thickness_km": Slider("Half-thickness", 20, 150, value=100, step=10, unit="km"),
        "round_earth": Toggle("Round earth", True),
    }
    readouts = {
        "hop_km": Readout("Hop of the red ray", "km", ".0f"),
        "top_km": Readout("It turns at", "km", ".0f"),
        "skip_km": Readout("Skip (nearest landing)", "km", ".0f"),
        "steepest_deg": Readout("Steepest to return", "°", ".1f"),
    }
    _FAN = np.radians([3, 7, 12, 18, 24, 30, 38, 48, 60, 75])
    _HEIGHTS = np.linspace(0, 560e3, 113)
    _REACH = 3500e3

    def draw(self, figure: Figure) -> None:
        layer, rays = figure.subplots(1, 2, width_ratios=[1, 4], sharey=True)
        layer.set(xlim=(-0.5, 15), ylim=(-12, 560), xlabel="$f_p$ (MHz)", ylabel="height (km)")
        rays.set(xlim=(0, self._REACH / 1e3), xlabel="distance along the ground (km)")
        self.layer = self.live(layer.plot([], [], color=GREEN)[0])
        self.edges = self.live(rays.plot([], [], ":", color=GREEN, linewidth=1, label="layer")[0])
        self.escaping = self.live(rays.plot([], [], color=GREY, linewidth=0.7, label="escapes")[0])
        self.returning = self.live(rays.plot([], [], color=BLUE, linewidth=0.9, label="returns")[0])
        self.skip = self.live(rays.plot([], [], color=ORANGE, linewidth=4, solid_capstyle="butt", label="skip zone")[0])
        self.chosen = self.live(rays.plot([], [], color=RED, linewidth=2)[0])
        rays.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4)

    def update(
        self,
        frequency_mhz: float,
        elevation_deg: float,
        critical_mhz: float,
        peak_km: float,
        half_thickness_km: float,
        round_earth: bool,
    ) -> dict[str, Any]:
        layer = ParabolicLayer(1e6 * critical_mhz, 1e3 * peak_km, 1e3 * half_thickness_km)
        profile = layer.profile(1e6 * frequency_mhz, EARTH_RADIUS if round_earth else None)
        fan, chosen = [profile.trace(angle) for angle in self._FAN], profile.trace(np.radians(elevation_deg))
        for artist, rays in (
            (self.escaping, [ray for ray in fan if ray.hop is None]),
            (self.returning, [ray for ray in fan if ray.hop is not None]),
            (self.chosen, [chosen]),
        ):
            artist.set_data(np.array(_joined(rays, self._REACH, 161, one_hop=True)) / 1e3)
        self.layer.set_data(layer.plasma_frequency(self._HEIGHTS) / 1e6, self._HEIGHTS / 1e3)
        base, top, far = peak_km - half_thickness_km, peak_km + half_thickness_km, self._REACH / 1e3
        self.edges.set_data([0, far, np.nan, 0, far], [base, base, np.nan, top, top])
        skip, steepest = _km(profile.skip_distance()), profile.trapping_angle()
        self.skip.set_data([0, far if skip is None else skip], [-4, -4])
        return {
            "hop_km": _km(chosen.hop),
            "top_km": _km(chosen.top),
            "skip_km": skip,
            "steepest_deg": None if steepest is None else np.degrees(steepest),
        }


class TroposphericDuct(Explorer):
    """Rays traced from an antenna in, under or over a layer in which the refractivity falls quickly."""

    title = "A duct"
    parameters = {
        "base": Slider("Base of layer", 0, 300, value=0, step=10, unit="m"),
        "antenna_height": Slider("Antenna height", 5, 500, value=20, step=5, unit="m"),
        "thickness": Slider("Thickness", 10, 200, value=100, step=10, unit="m"),
        "gradient_per_km": Slider("Gradient of N", -600, 0, value=-360, step=10, unit="/km"),
    }
    readouts = {
        "deficit": Readout("M falls in the layer by", "", ".1f"),
        "trapping_deg": Readout("Steepest trapped ray", "°", ".2f"),
        "trapped": Readout("Rays trapped, of 12", "", "d"),
    }
    _FAN = np.radians(np.linspace(-0.55, 0.55, 12))
    _HEIGHTS = np.linspace(0, 600, 61)
    _REACH = 150e3

    def draw(self, figure: Figure) -> None:
        air, rays = figure.subplots(1, 2, width_ratios=[1, 3.4], sharey=True)
        air.set(xlim=(215, 415), xticks=[250, 300, 350], ylim=(0, 600), xlabel="$M$", ylabel="height (m)")
        rays.set(xlim=(0, self._REACH / 1e3), xlabel="distance along the ground (km)")
        self.air = self.live(air.plot([], [], color=GREEN)[0])
        self.edges = self.live(rays.plot([], [], ":", color=GREEN, linewidth=1, label="layer")[0])
        self.escaping = self.live(rays.plot([], [], color=GREY, linewidth=0.7, label="escapes")[0])
        self.trapped = self.live(rays.plot([], [], color=BLUE, linewidth=0.9, label="trapped")[0])
        rays.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3)

    def update(self, gradient_per_km: float, base: float, thickness: float, antenna_height: float) -> dict[str, Any]:
        air, top, far = Inversion(base, thickness, gradient_per_km / 1e3), base + thickness, self._REACH / 1e3
        profile = air.profile()
        fan = [profile.trace(angle, antenna_height) for angle in self._FAN]
        held = [ray for ray in fan if ray.hop is not None]
        for artist, rays in ((self.trapped, held), (self.escaping, [ray for ray in fan if ray.hop is None])):
            distance, height = _joined(rays, self._REACH, 501)
            artist.set_data(distance / 1e3, height)
        self.air.set_data(air.modified_refractivity(self._HEIGHTS), self._HEIGHTS)
        self.edges.set_data([0, far, np.nan, 0, far], [base, base, np.nan, top, top])
        steepest = profile.trapping_angle(antenna_height)
        return {
            "deficit": air.modified_refractivity(base) - air.modified_refractivity(top),
            "trapping_deg": None if steepest is None else np.degrees(steepest),
            "trapped": len(held),
        }


class GasAndRain(Explorer):
    """The attenuation of dry air, water vapour and rain against frequency, by ITU-R P.676 and P.838."""

    title = "Attenuation by gas and rain"
    _TILTS = {"horizontal": 0.0, "vertical": np.pi / 2, "circular": np.pi / 4}
    parameters = {
        "frequency_ghz": Slider("Frequency", 1.0, 300.0, value=23.0, step=1.0, unit="GHz"),
        "rate_mm_h": LogSlider("Rain rate", 0.25, 150.0, value=25.0, unit="mm/h"),
        "polarization": Choice("Polarization", tuple(_TILTS)),
        "vapour_g_m3": Slider("Water vapour", 0.5, 12.5, value=7.5, step=0.5, unit="g/m³"),
        "pressure_hpa": Slider("Pressure", 203, 1033, value=1013, step=10, unit="hPa"),
    }
    readouts = {
        "dry": Readout("Dry air", "dB/km"),
        "vapour": Readout("Water vapour", "dB/km"),
        "rain": Readout("Rain", "dB/km"),
        "total": Readout("Total", "dB/km"),
    }
    _LINES = np.add.outer([118.75, 183.31], [-4, -2, -1, 0, 1, 2, 4])
    _GHZ = np.unique(np.r_[np.geomspace(1, 300, 130), np.arange(52, 68, 0.5), 22.235, _LINES.ravel()])

    def draw(self, figure: Figure) -> None:
        ax = figure.add_subplot(xscale="log", yscale="log", xlim=(1, 300), ylim=(1e-3, 200))
        ax.set(xlabel="frequency (GHz)", ylabel="attenuation (dB/km)")
        ax.set_xticks([1, 2, 5, 10, 22, 60, 119, 183, 300])
        ax.xaxis.set_major_formatter("{x:g}")
        ax.yaxis.set_major_formatter("{x:g}")
        self.curves = [
            self.live(ax.plot([], [], style, color=color, linewidth=width, label=name)[0])
            for name, style, color, width in (
                ("dry air", "-", RED, 1.4),
                ("water vapour", "-.", SKY, 1.4),
                ("rain", "--", BLUE, 1.7),
                ("total", "-", INK, 0.8),
            )
        ]
        self.cursor = self.live(ax.axvline(1, color=ORANGE, linewidth=1.2))
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4)

    def update(
        self, frequency_ghz: float, rate_mm_h: float, polarization: str, vapour_g_m3: float, pressure_hpa: float
    ) -> dict[str, Any]:
        sweep = 1e9 * np.r_[self._GHZ, frequency_ghz]
        dry, vapour = gas_attenuation_db_km(sweep, 100 * pressure_hpa, vapour_density=vapour_g_m3 / 1e3)
        rain = rain_attenuation_db_km(sweep, rate_mm_h, self._TILTS[polarization])
        parts = {"dry": dry, "vapour": vapour, "rain": rain, "total": dry + vapour + rain}
        for curve, part in zip(self.curves, parts.values(), strict=True):
            curve.set_data(self._GHZ, part[:-1])
        self.cursor.set_xdata([frequency_ghz] * 2)
        return {name: part[-1] for name, part in parts.items()}
