"""Lorentz's reciprocity theorem, and a magnetized medium for which it fails."""

import sympy as sp

from derivations.core import Derivation, derivation
from derivations.symbols import epsilon, eta, j, mu, omega, x, y, z
from derivations.typeset import Form, product, total
from derivations.vectors import CARTESIAN

__all__ = ["lorentz", "magnetized_medium"]

epsilon_g, epsilon_z = sp.symbols("varepsilon_g varepsilon_z", real=True)
k_1, k_2, distance = sp.symbols("k_1 k_2 d", positive=True)

_FLUX = r"\mathbf C"
_NAMES = ("E_a", "H_a", "J_a", "E_b", "H_b", "J_b")
# Nothing is assumed about these: each component is an unknown function of position.
_FIELDS = {name: sp.Matrix([sp.Function(name + axis)(x, y, z) for axis in "xyz"]) for name in _NAMES}
E_a, H_a, J_a, E_b, H_b, J_b = _FIELDS.values()


def _dot(first: str, second: str, curl: bool = False) -> Form:
    other = CARTESIAN.curl(_FIELDS[second]) if curl else _FIELDS[second]
    between = r"\cdot\nabla\times" if curl else r"\cdot"
    return Form(_FIELDS[first].dot(other), rf"\mathbf {first}{between}\mathbf {second}")


def _with_maxwell(permittivity: sp.Expr | sp.Matrix) -> sp.Expr:
    """∇·C with each derivative replaced as Faraday's and Ampère's laws require."""
    laws = {}
    for electric, magnetic, current in ((E_a, H_a, J_a), (E_b, H_b, J_b)):
        curls = ((electric, -j * omega * mu * magnetic), (magnetic, current + j * omega * permittivity * electric))
        for field, curl in curls:
            for i, m, n in ((0, 1, 2), (1, 2, 0), (2, 0, 1)):
                laws[field[n].diff((x, y, z)[m])] = curl[i] + field[m].diff((x, y, z)[n])
    return sp.expand(CARTESIAN.divergence(E_a.cross(H_b) - E_b.cross(H_a)).xreplace(laws))


def _sources() -> Form:
    return total(_dot("E_b", "J_a"), product(-1, _dot("E_a", "J_b")))


@derivation
def lorentz() -> Derivation:
    """The divergence of C = E_a × H_b − E_b × H_a for any two fields in one isotropic medium, and its flux far away."""
    d = Derivation("Lorentz's reciprocity theorem")
    d.step(
        "identity",
        "For any four fields at all, the product rule gives",
        rf"\nabla\cdot{_FLUX}",
        CARTESIAN.divergence(E_a.cross(H_b) - E_b.cross(H_a)),
        shown=total(
            _dot("H_b", "E_a", curl=True),
            product(-1, _dot("E_a", "H_b", curl=True)),
            product(-1, _dot("H_a", "E_b", curl=True)),
            _dot("E_b", "H_a", curl=True),
        ),
    )
    d.step(
        "sources",
        r"Put in $\nabla\times\mathbf E = -j\omega\mu\mathbf H$ and "
        r"$\nabla\times\mathbf H = \mathbf J + j\omega\varepsilon\mathbf E$ for each experiment. "
        r"The two terms in $\mu\,\mathbf H_a\cdot\mathbf H_b$ cancel, and so do those in "
        r"$\varepsilon\,\mathbf E_a\cdot\mathbf E_b$.",
        rf"\nabla\cdot{_FLUX}",
        _with_maxwell(epsilon),
        shown=_sources(),
        key="Lorentz's reciprocity theorem, with C = Ea × Hb − Eb × Ha",
    )
    outwards = sp.Matrix([1, 0, 0])  # r̂, with the components now read as (r, θ, φ)
    far = E_a.cross(outwards.cross(E_b) / eta) - E_b.cross(outwards.cross(E_a) / eta)
    d.step(
        "far",
        r"On a very large sphere both fields are outgoing waves, with "
        r"$\mathbf H = \hat{\mathbf r}\times\mathbf E/\eta$.",
        rf"\hat{{\mathbf r}}\cdot{_FLUX}",
        sp.expand(outwards.dot(far)),
    )
    return d


@derivation
def magnetized_medium() -> Derivation:
    """What is left of ∇·C in a medium magnetized along z, and the turning of a wave that goes along that axis."""
    d = Derivation("Faraday rotation")
    permittivity = sp.Matrix([[epsilon, j * epsilon_g, 0], [-j * epsilon_g, epsilon, 0], [0, 0, epsilon_z]])
    left_over = Form(E_a.cross(E_b)[2], r"\hat{\mathbf z}\cdot(\mathbf E_a\times\mathbf E_b)")
    d.step(
        "remainder",
        "Repeat the proof with this matrix. The electric terms no longer cancel.",
        rf"\nabla\cdot{_FLUX}",
        _with_maxwell(permittivity),
        shown=lambda result: total(
            _sources(), product(sp.cancel(sp.expand(result - _sources().expr) / left_over.expr), left_over)
        ),
    )
    circular = [sp.Matrix([1, sign * j, 0]) for sign in (-1, 1)]
    for number, (wave, sign) in enumerate(zip(circular, "-+", strict=True), 1):
        (value,) = sp.solve(permittivity * wave - sp.Symbol("value") * wave, sp.Symbol("value")).values()
        sentence = (
            rf"Acting on the circular field $\hat{{\mathbf x}} {sign} j\hat{{\mathbf y}}$, the matrix is a plain number"
        )
        d.step(f"epsilon_{number}", sentence + ("." if number == 1 else " too."), rf"\varepsilon_{number}", value)
    arrived = circular[0] * sp.exp(-j * k_1 * distance) + circular[1] * sp.exp(-j * k_2 * distance)
    angle = product(total(k_2, -k_1), distance / 2)
    d.step(
        "rotation",
        r"So each travels unchanged, with its own wavenumber $k_n = \omega\sqrt{\mu\varepsilon_n}$. A field along $x$ "
        "is half their sum. After a distance $d$, in either direction along $z$, it has",
        r"\frac{E_y}{E_x}",
        arrived[1] / arrived[0],
        shown=Form(sp.tan(angle.expr), rf"\tan\left[{angle.tex}\right]"),
    )
    return d
