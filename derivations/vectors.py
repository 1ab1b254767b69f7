"""Vector calculus in any orthogonal coordinates, built from their scale factors.

A vector is three components along the system's own unit vectors, as a list or a sympy Matrix.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import sympy as sp

from derivations.symbols import phi, r, rho, theta, x, y, z

__all__ = ["CARTESIAN", "CYLINDRICAL", "SPHERICAL", "Coordinates"]

_CYCLIC = ((0, 1, 2), (1, 2, 0), (2, 0, 1))


def as_vector(components: Any) -> sp.ImmutableMatrix:
    """Three components as a column."""
    if not isinstance(components, Sequence | sp.MatrixBase) or isinstance(components, str) or len(components) != 3:
        raise ValueError(f"A vector needs three components, not {components!r}.")
    return sp.ImmutableMatrix([as_scalar(part) for part in components])


def as_scalar(value: Any, name: str = "A scalar, or one component of a vector,", example: str = "") -> sp.Expr:
    """A number or a sympy expression. Text and Python functions are refused, under this name."""
    try:
        scalar = sp.sympify(value, strict=True)
    except sp.SympifyError:
        scalar = None
    if not isinstance(scalar, sp.Expr) or scalar.is_Matrix:
        raise ValueError(f"{name} must be a number or a sympy expression{example}, not {value!r}.")
    return scalar


def _matched(field: Any, axes: Sequence[sp.Symbol]) -> Any:
    """Sympy takes a symbol of the same name but other assumptions for a constant; the reader does not."""
    by_name = {axis.name: axis for axis in axes}
    return field.xreplace({s: by_name[s.name] for s in field.free_symbols if s.name in by_name})


class Coordinates:
    """Right-handed orthogonal coordinates, defined by the Cartesian position (x, y, z) that they give."""

    def __init__(self, axes: Sequence[sp.Symbol], position: Sequence[sp.Expr]) -> None:
        self.axes = tuple(axes)
        if len(self.axes) != 3 or len({axis.name for axis in self.axes if isinstance(axis, sp.Symbol)}) != 3:
            raise ValueError(f"axes must be three different symbols, not {axes!r}.")
        self.position = _matched(as_vector(position), self.axes)

    @cached_property
    def _tangents(self) -> sp.ImmutableMatrix:
        """Row i is ∂(x, y, z)/∂u_i."""
        return self.position.jacobian(self.axes).T

    @cached_property
    def scale_factors(self) -> tuple[sp.Expr, ...]:
        """h_i = |∂(x, y, z)/∂u_i|: the distance moved per unit change of each coordinate."""
        metric = (self._tangents * self._tangents.T).applyfunc(sp.trigsimp)
        if not metric.is_diagonal():
            raise ValueError("These coordinates are not orthogonal.")
        if 0 in metric.diagonal():
            raise ValueError("The position must depend on all three coordinates.")
        # Over a coordinate's range nothing under the root changes sign: sin θ ≥ 0 from 0 to π.
        factors = tuple(
            sp.powdenest(sp.sqrt(sp.factor(metric[i, i])), force=True).replace(sp.Abs, sp.Id) for i in range(3)
        )
        if sp.trigsimp(self._tangents.det() + sp.prod(factors)) == 0:
            raise ValueError("These coordinates are left-handed; exchange two of them.")
        return factors

    @cached_property
    def unit_vectors(self) -> sp.ImmutableMatrix:
        """Row i holds the Cartesian components of the i-th unit vector."""
        return sp.ImmutableMatrix(3, 3, lambda i, n: self._tangents[i, n] / self.scale_factors[i])

    def from_cartesian(self, vector: Any) -> sp.ImmutableMatrix:
        """A vector given along x̂, ŷ and ẑ, along this system's unit vectors and in its coordinates."""
        place = dict(zip((x, y, z), self.position, strict=True))
        vector = _matched(as_vector(vector), (x, y, z)).subs(place, simultaneous=True)
        return self.unit_vectors * _matched(vector, self.axes)

    def to_cartesian(self, vector: Any) -> sp.ImmutableMatrix:
        """The components along x̂, ŷ and ẑ, still as functions of this system's coordinates."""
        return self.unit_vectors.T * self._vector(vector)

    def gradient(self, scalar: Any) -> sp.ImmutableMatrix:
        """(∇f)_i = (1/h_i) ∂f/∂u_i."""
        f = self._own(as_scalar(scalar))
        return as_vector([f.diff(u) / h for u, h in zip(self.axes, self.scale_factors, strict=True)])

    def divergence(self, vector: Any) -> sp.Expr:
        """∇·F = (1/h₁h₂h₃) Σ ∂(h_m h_n F_i)/∂u_i, for (i, m, n) in cyclic order."""
        f, u, h = self._vector(vector), self.axes, self.scale_factors
        return sp.expand(sum((h[m] * h[n] * f[i]).diff(u[i]) for i, m, n in _CYCLIC) / sp.prod(h))

    def curl(self, vector: Any) -> sp.ImmutableMatrix:
        """(∇×F)_i = [∂(h_n F_n)/∂u_m − ∂(h_m F_m)/∂u_n] / (h_m h_n), for (i, m, n) in cyclic order."""
        f, u, h = self._vector(vector), self.axes, self.scale_factors
        circulation = [(h[n] * f[n]).diff(u[m]) - (h[m] * f[m]).diff(u[n]) for _, m, n in _CYCLIC]
        return as_vector([sp.expand(circulation[i] / (h[m] * h[n])) for i, m, n in _CYCLIC])

    def laplacian(self, field: Any) -> Any:
        """∇·∇f of a scalar, or ∇(∇·F) − ∇×∇×F of a vector."""
        if isinstance(field, Sequence | sp.MatrixBase):
            return (self.gradient(self.divergence(field)) - self.curl(self.curl(field))).expand()
        return self.divergence(self.gradient(field))

    def _vector(self, components: Any) -> sp.ImmutableMatrix:
        return self._own(as_vector(components))

    def _own(self, field: Any) -> Any:
        """Refuse another system's distances, which would pass for constants. Its angles may well be constants."""
        names = [axis.name for axis in self.axes]
        if foreign := sorted({s.name for s in field.free_symbols} & {"x", "y", "z", "r"} - set(names)):
            advice = "" if "r" in foreign else "; see from_cartesian"
            raise ValueError(f"Write the field in {', '.join(names)}, not in {', '.join(foreign)}{advice}.")
        return _matched(field, self.axes)

    def __repr__(self) -> str:
        return f"<Coordinates {self.axes}>"


CARTESIAN = Coordinates((x, y, z), (x, y, z))
CYLINDRICAL = Coordinates((rho, phi, z), (rho * sp.cos(phi), rho * sp.sin(phi), z))
SPHERICAL = Coordinates(
    (r, theta, phi), (r * sp.sin(theta) * sp.cos(phi), r * sp.sin(theta) * sp.sin(phi), r * sp.cos(theta))
)
