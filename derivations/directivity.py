"""Solid angle, radiation intensity and directivity, and the resolution of a long antenna."""

import sympy as sp

from derivations.core import Derivation, derivation
from derivations.radiation import current_element, line_current
from derivations.symbols import I_0, ell, j, k, phi, r, theta, wavelength, z
from derivations.typeset import latex, power, product, quotient, total
from derivations.vectors import SPHERICAL

__all__ = ["cosine_family", "dipole", "n", "narrow_beam", "resolution", "sine_family", "solid_angle"]

n, Theta = sp.symbols("n Theta", positive=True)
theta_1, theta_2, phi_1, phi_2 = sp.symbols("theta_1 theta_2 phi_1 phi_2", real=True)


def _over_sphere(function: sp.Expr, theta_end: sp.Expr = sp.pi) -> sp.Expr:
    """The integral over solid angle of a function of θ alone, with that over φ already done."""
    return 2 * sp.pi * sp.Integral(sp.powsimp(function * solid_angle()["element"]), (theta, 0, theta_end))


@derivation
def solid_angle() -> Derivation:
    """The solid angle of a small patch, a large one, a cone and the whole sphere."""
    d = Derivation("solid angle")
    _, along_theta, along_phi = SPHERICAL.scale_factors
    element = d.step(
        "element",
        rf"The sides of a small patch are ${latex(along_theta)}\,d\theta$ and ${latex(along_phi)}\,d\phi$. "
        "Divide its area by $r^2$.",
        r"\frac{d\Omega}{d\theta\,d\phi}",
        along_theta * along_phi / r**2,
    )
    integral = sp.Integral(element, (theta, theta_1, theta_2), (phi, phi_1, phi_2))
    patch = d.step(
        "patch",
        "Add up the patches between two values of each angle.",
        r"\Omega",
        integral.doit(),
        via=integral,
        shown=product(total(phi_2, -phi_1), total(sp.cos(theta_1), -sp.cos(theta_2))),
    )
    cone = patch.subs({theta_1: 0, phi_1: 0, phi_2: 2 * sp.pi})
    d.step(
        "cone",
        r"Start at the pole and go all the way round, for a cone of half-angle $\theta_2$.",
        r"\Omega_\mathrm{cone}",
        cone,
        shown=product(2 * sp.pi, sp.expand(cone / (2 * sp.pi))),
        key="Solid angle of a cone of half-angle θ₂",
    )
    d.step("sphere", r"Open the cone to $\theta_2 = \pi$.", r"\Omega_\mathrm{sphere}", cone.subs(theta_2, sp.pi))
    return d


@derivation
def dipole() -> Derivation:
    """The intensity, beam area and directivity of the Hertzian dipole, from its Poynting vector."""
    d = Derivation("the directivity of a Hertzian dipole")
    intensity = d.step(
        "U",
        "Multiply the real power density of chapter 4 by $r^2$. The distance drops out.",
        "U",
        sp.factor(sp.re(sp.expand(r**2 * current_element()["S_r"]))),
    )
    shape = intensity / intensity.subs(theta, sp.pi / 2)
    integral = _over_sphere(shape)
    area = d.step(
        "area",
        r"Divide by the peak, at $\theta = 90^\circ$, and integrate over the sphere. Nothing depends on $\phi$, "
        r"so that integral gives $2\pi$.",
        r"\Omega_A",
        integral.doit(),
        via=integral,
    )
    d.step(
        "D",
        "Compare that with the whole sphere.",
        "D",
        4 * sp.pi / area,
        via=r"\frac{4\pi}{\Omega_A}",
        key="Directivity of a Hertzian dipole",
    )
    return d


def _in_cosine(integrand: sp.Expr, u: sp.Symbol) -> sp.Expr:
    """An integrand in θ as one in u = cos θ, with the limits exchanged to absorb the minus sign."""
    return (integrand / -sp.cos(theta).diff(theta)).subs({sp.cos(theta): u, sp.sin(theta): sp.sqrt(1 - u**2)})


@derivation
def cosine_family() -> Derivation:
    """The power pattern cosⁿθ over the upper hemisphere: beam area, directivity and beamwidth."""
    d = Derivation("the directivity of a cosine beam")
    u = sp.Symbol("u", positive=True)
    pattern = sp.cos(theta) ** n
    integral = _over_sphere(pattern, sp.pi / 2)
    substituted = 2 * sp.pi * sp.Integral(_in_cosine(pattern * solid_angle()["element"], u), (u, 0, 1))
    area = d.step(
        "area",
        r"Integrate over the upper hemisphere, putting $u = \cos\theta$, so that $du = -\sin\theta\,d\theta$.",
        r"\Omega_A",
        substituted.doit(),
        via=f"{latex(integral)} = {latex(substituted)}",
    )
    d.step(
        "D",
        r"Divide it into $4\pi$.",
        "D",
        4 * sp.pi / area,
        shown=product(2, sp.expand(2 * sp.pi / area)),
        key="Directivity of the power pattern cosⁿθ over a hemisphere",
    )
    (half_power,) = sp.solve(pattern.subs(sp.cos(theta), u) - sp.S.Half, u)
    d.step(
        "hpbw",
        r"Solve $\cos^n\theta = \tfrac12$. The beam extends that far on each side of the axis.",
        r"\Theta",
        2 * sp.acos(half_power),
    )
    return d


@derivation
def sine_family() -> Derivation:
    """The power pattern sinⁿθ: beam area and directivity."""
    d = Derivation("the directivity of a sine ring")
    u, v = sp.symbols("u v", positive=True)
    pattern = sp.sin(theta) ** n
    in_u = _in_cosine(pattern * solid_angle()["element"], u)
    # The two hemispheres are alike, so the upper one is counted twice.
    substituted = 2 * sp.pi * sp.Integral(2 * in_u.subs(u, sp.sqrt(v)) * sp.sqrt(v).diff(v), (v, 0, 1))
    area = d.step(
        "area",
        r"Count the upper hemisphere twice, and put $v = \cos^2\theta$. This leaves Euler's beta integral.",
        r"\Omega_A",
        sp.gammasimp(sp.hyperexpand(substituted.doit(meijerg=True))),
        via=f"{latex(_over_sphere(pattern))} = {latex(substituted)}",
    )
    d.step("D", r"Divide it into $4\pi$.", "D", 4 * sp.pi / area, key="Directivity of the power pattern sinⁿθ")
    return d


@derivation
def narrow_beam() -> Derivation:
    """The exact counterpart of the 41 253 estimate, for a narrow beam with no minor lobes."""
    family = cosine_family()
    d = Derivation("the directivity of a narrow beam")
    derived, wanted = (sp.expand_log(sp.log(sp.cos(width / 2))) for width in (family["hpbw"], Theta))
    (exponent,) = sp.solve(derived - wanted, n)
    d.step("n", r"Find the exponent of the beam $\cos^n\theta$ that has the width $\Theta$.", "n", exponent)
    d.step(
        "product",
        "Put it into the exact directivity, and let the beam become narrow.",
        r"\lim_{\Theta \to 0} D\,\Theta^2",
        sp.limit(family["D"].subs(n, exponent) * Theta**2, Theta, 0),
    )
    return d


@derivation
def resolution() -> Derivation:
    """The pattern and first null of a long uniform current, and the dip between two sources that far apart."""
    d = Derivation("the resolution of a line antenna")
    u, alpha = sp.symbols("u alpha", positive=True)
    phase = sp.pi * ell * sp.sin(alpha) / wavelength
    moment = line_current()["N"].subs(theta, sp.pi / 2 - alpha)
    d.step(
        "N",
        r"Add up the elements of the current, as in chapter 3. That at $z$ is advanced in phase by $kz\sin\alpha$.",
        "N",
        moment,
        via=latex(sp.Integral(I_0 * sp.exp(j * k * z * sp.sin(alpha)), (z, -ell / 2, ell / 2))),
    )
    moment = moment.subs({k: 2 * sp.pi / wavelength, sp.sin(alpha): u * wavelength / (sp.pi * ell)})
    field = moment / sp.limit(moment, u, 0)
    pattern = d.step(
        "pattern",
        rf"Put $u = {latex(phase)}$, divide by the value at broadside, and square.",
        "|F|^2",
        field**2,
        shown=power(quotient(*sp.fraction(field)), 2),
    )
    first_zero = min(root for root in sp.solve(field, u) if root > 0)
    (sine,) = sp.solve(phase - first_zero, sp.sin(alpha))
    d.step(
        "null",
        rf"The first null is at $u = {latex(first_zero)}$.",
        r"\sin\alpha_\mathrm{null}",
        sine,
        key="First null of a uniform line antenna",
    )
    midway = 2 * pattern.subs(u, first_zero / 2)
    on_source = sp.limit(pattern, u, 0) + pattern.subs(u, first_zero)
    d.step(
        "dip",
        "Put two equal sources that far apart. Compare the power received midway between them with that "
        "received on one of them.",
        r"\frac{2\,|F(\pi/2)|^2}{|F(0)|^2 + |F(\pi)|^2}",
        midway / on_source,
    )
    return d
