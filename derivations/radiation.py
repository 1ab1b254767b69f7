"""From a current to its fields, power and radiation resistance: A → H → E → S → P → R.

The same chain serves the Hertzian dipole and any current that the reader supplies.
"""

from typing import Any

import sympy as sp
from sympy.simplify.fu import TR8

from derivations.core import Derivation, derivation
from derivations.symbols import I_0, ell, eta, j, k, mu, phi, r, theta, wavelength, x, y, z
from derivations.typeset import Form, latex, outgoing_wave, power, product, total
from derivations.vectors import SPHERICAL, as_scalar, as_vector

__all__ = ["current_element", "line_current"]

_WAVE = sp.exp(-j * k * r) / r


@derivation
def current_element(moment: Any = (0, 0, I_0 * ell)) -> Derivation:
    """The exact fields of a short current at the origin; by default, the Hertzian dipole.

    moment is current × length along (x̂, ŷ, ẑ), and may be complex. The resistance is referred to I_0.
    """
    moment = as_vector(moment)
    if moment.is_zero_matrix or moment.has(r, theta, phi, z):
        raise ValueError("moment must be a constant vector that is not zero.")
    d = Derivation("the field of a current element")
    potential = d.vector(
        "A_cartesian",
        "Every part of the element is the same distance $r$ from the observer, so the radiation integral is "
        "the Green's function times the current moment.",
        "A",
        mu * moment * _WAVE / (4 * sp.pi),
        sp.symbols("x y z"),
        shown=outgoing_wave,
    )
    potential = d.vector(
        "A",
        r"Project it onto $\hat{\mathbf r}$, $\hat{\boldsymbol\theta}$ and $\hat{\boldsymbol\phi}$.",
        "A",
        SPHERICAL.from_cartesian(potential),
        SPHERICAL.axes,
        shown=outgoing_wave,
    )
    magnetic = d.vector(
        "H",
        r"The magnetic field is $\mathbf H = \nabla\times\mathbf A/\mu$.",
        "H",
        SPHERICAL.curl(potential / mu),
        SPHERICAL.axes,
        shown=outgoing_wave,
        key="Magnetic field of a Hertzian dipole",
    )
    electric = d.vector(
        "E",
        r"Away from the current, Ampère's law gives $\mathbf E = \nabla\times\mathbf H/j\omega\varepsilon$, "
        r"in which $\omega\varepsilon = k/\eta$.",
        "E",
        SPHERICAL.curl(magnetic * eta / (j * k)),
        SPHERICAL.axes,
        shown=outgoing_wave,
        key="Electric field of a Hertzian dipole",
    )
    add_power(
        d, electric, magnetic, ("Power radiated by a Hertzian dipole", "Radiation resistance of a Hertzian dipole")
    )
    return d


@derivation
def line_current(current: Any = I_0, start: Any = -ell / 2, end: Any = ell / 2, *, short: bool = False) -> Derivation:
    """The far field of a current I(z) on the z axis from start to end, written in the symbol `z`.

    With short=True the phase along the wire is neglected. The resistance is referred to I_0. Where
    the power has no elementary form it is left as an integral, which `.subs(...).evalf()` evaluates.
    """
    current = as_scalar(current, "current", " in the symbol z, such as I_0 * sp.cos(k * z)")
    start, end = as_scalar(start, "start"), as_scalar(end, "end")
    current = current.xreplace({symbol: z for symbol in current.free_symbols if symbol.name == "z"})
    if current == 0 or current.has(r, theta, phi):
        raise ValueError("current must be a function of z alone that is not zero.")
    d = Derivation("the far field of a line current")
    kernel = 1 if short else sp.exp(j * k * z * sp.cos(theta))
    moment = d.step(
        "N",
        "The wire is so short that all its parts arrive in phase, and they simply add."
        if short
        else r"Add the parts of the wire, each advanced in phase by $kz\cos\theta$.",
        "N",
        _along_wire(current * kernel, start, end),
        via=latex(sp.Integral(current * kernel, (z, start, end))),
    )
    # The curls act on N(θ) as an unknown function, whose derivatives then drop out with the 1/r² terms.
    unknown = sp.Function("N")(theta)

    def far(field: sp.ImmutableMatrix) -> sp.ImmutableMatrix:
        return field.applyfunc(lambda part: sp.expand(part / _WAVE).subs(r, sp.oo) * _WAVE)

    def add(name: str, sentence: str, field: sp.ImmutableMatrix) -> sp.ImmutableMatrix:
        forms = [product(part / unknown / _WAVE, moment, _WAVE) for part in field]
        return d.vector(name, sentence, name, field.subs(unknown, moment), SPHERICAL.axes, shown=forms)

    potential = SPHERICAL.from_cartesian([0, 0, mu * unknown * _WAVE / (4 * sp.pi)])
    add(
        "A",
        r"The potential is $\hat{\mathbf z}\,\mu N e^{-jkr}/4\pi r$; resolve it in spherical components.",
        potential,
    )
    magnetic = far(SPHERICAL.curl(potential) / mu)
    electric = far(SPHERICAL.curl(magnetic) * eta / (j * k))
    magnetic = add("H", r"Take $\nabla\times\mathbf A/\mu$ and keep what falls as $1/r$.", magnetic)
    electric = add("E", r"Take $\nabla\times\mathbf H/j\omega\varepsilon$ and do the same.", electric)
    add_power(d, electric, magnetic)
    return d


def _along_wire(integrand: sp.Expr, start: sp.Expr, end: sp.Expr) -> sp.Expr:
    """Integrate each side of the origin apart, where |z| is plain, and as exponentials, which is quick."""
    s, u = sp.Dummy(positive=True), sp.Dummy(real=True)
    integrand = integrand.subs(sp.cos(theta), u)

    def from_origin(limit: sp.Expr) -> sp.Expr:
        sign = -1 if limit.is_negative else 1
        terms = sp.Add.make_args(sp.expand(integrand.subs(z, sign * s).rewrite(sp.sin, sp.cos, sp.exp)))
        return sign * sum(_integral(term, s, sign * limit) for term in terms)

    def euler(exponent: sp.Expr) -> sp.Expr:
        decay, phase = sp.expand(exponent).as_real_imag()
        return sp.exp(decay) * (sp.cos(phase) + j * sp.sin(phase))

    result = from_origin(end) - from_origin(start)
    if result.has(sp.Integral):
        raise ValueError("sympy cannot integrate this current along the wire.")
    above, below = sp.fraction(sp.factor(result.replace(sp.exp, euler)))
    below = sp.trigsimp(sp.expand(below).subs(u, sp.cos(theta))) if below.has(1 + u) else below
    return (sp.factor(TR8(sp.expand(above))) / below).subs(u, sp.cos(theta))


def _integral(term: sp.Expr, s: sp.Symbol, limit: sp.Expr) -> sp.Expr:
    constant, varying = term.as_independent(s)
    rate, a = sp.expand(sum(e.args[0] for e in varying.atoms(sp.exp)) / s), sp.Dummy(nonzero=True)
    if rate == 0 or rate.has(s):
        return sp.integrate(term, (s, 0, limit))
    # With the rate as one symbol, sympy does not split into cases at the angles where it vanishes.
    rest = varying.replace(sp.exp, lambda _: 1)
    integral = sp.integrate(rest * sp.exp(a * s), (s, 0, limit), conds="none")
    return sp.powsimp(sp.expand(constant * integral)).subs(a, rate)


def _with_reactive_part(flux: sp.Expr) -> Form:
    active, reactive = (sp.factor(sp.trigsimp(part)) for part in sp.expand(flux).as_real_imag())
    if active == 0 or reactive == 0:
        return product(active + j * reactive)
    return product(active, total(1, j * sp.simplify(reactive / active)))


def _in_wavelengths(resistance: sp.Expr) -> Any:
    coefficient = resistance / (eta * (ell / wavelength) ** 2)
    if coefficient.free_symbols:
        return resistance
    return product(coefficient, eta, power(ell / wavelength, 2))


def add_power(
    d: Derivation, electric: sp.ImmutableMatrix, magnetic: sp.ImmutableMatrix, keys: tuple[str, str] = ("", "")
) -> None:
    """Go on from the fields to the steps S_r, P and R. keys name the last two for the formula sheet."""
    # Without the factor exp(−jkr), which cancels against its conjugate, the algebra is far shorter.
    electric, magnetic = (field.subs(sp.exp(-j * k * r), 1) for field in (electric, magnetic))
    flux = electric.cross(magnetic.conjugate())[0] / 2
    elementary = flux.subs({sp.sin(theta): x, sp.cos(theta): y}).is_polynomial(x, y)
    flux = d.step(
        "S_r",
        r"The outward part of the complex Poynting vector $\tfrac12\mathbf E\times\mathbf H^*$ is",
        "S_r",
        _with_reactive_part(flux) if elementary else flux,
        via=r"\tfrac12\left(E_\theta H_\phi^* - E_\phi H_\theta^*\right)",
    )
    ring = sp.integrate(sp.expand(sp.re(flux)), (phi, 0, 2 * sp.pi)) if elementary else 2 * sp.pi * flux
    constant, varying = sp.factor(ring * r**2 * sp.sin(theta)).as_independent(theta, as_Add=False)
    # Rounding would leave a product of conjugates slightly complex, so its real part is taken outright.
    varying = sp.re(varying, evaluate=False) if varying.has(j) else varying
    integral = constant * sp.Integral(varying, (theta, 0, sp.pi))
    radiated = d.step(
        "P",
        r"Its real part is the mean flow of power. Integrate that over a sphere, whose element of area is "
        r"$r^2\sin\theta\,d\theta\,d\phi$; the integral over $\phi$ is already done here.",
        r"P_\mathrm{rad}",
        sp.factor(integral.doit()) if elementary else integral,
        via=integral if elementary else None,
        key=keys[0],
    )
    d.step(
        "R",
        r"A resistor $R_r$ carrying the same peak current dissipates $\tfrac12 I_0^2 R_r$. "
        r"Equate the two, and put $k = 2\pi/\lambda$.",
        "R_r",
        (2 * radiated / I_0**2).subs(k, 2 * sp.pi / wavelength),
        via=r"\frac{2P_\mathrm{rad}}{I_0^2}",
        shown=_in_wavelengths,
        key=keys[1],
    )
