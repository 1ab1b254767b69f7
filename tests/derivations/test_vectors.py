import numpy as np
import pytest
import sympy as sp
from sympy import vector as oracle

from derivations.proof import is_zero
from derivations.symbols import phi, r, rho, theta, x, y, z
from derivations.vectors import CARTESIAN, CYLINDRICAL, SPHERICAL, Coordinates

SYSTEMS = {"cartesian": CARTESIAN, "cylindrical": CYLINDRICAL, "spherical": SPHERICAL}
every_system = pytest.mark.parametrize("system", SYSTEMS.values(), ids=SYSTEMS)
u, v = sp.symbols("u v", positive=True)
PARABOLIC = Coordinates((u, v, phi), (u * v * sp.cos(phi), u * v * sp.sin(phi), (u**2 - v**2) / 2))


def arbitrary(axes):
    return sp.Function("f")(*axes), [sp.Function(name)(*axes) for name in "FGH"]


def test_scale_factors_are_the_sides_of_a_cell():
    assert CARTESIAN.scale_factors == (1, 1, 1)
    assert CYLINDRICAL.scale_factors == (1, rho, 1)
    assert SPHERICAL.scale_factors == (1, r, r * sp.sin(theta))
    assert PARABOLIC.scale_factors == (sp.sqrt(u**2 + v**2), sp.sqrt(u**2 + v**2), u * v)


@every_system
def test_unit_vectors_are_orthonormal_and_right_handed_and_conversions_undo_each_other(system):
    frame = system.unit_vectors
    assert is_zero(frame * frame.T - sp.eye(3))
    assert is_zero(frame[0, :].cross(frame[1, :]) - frame[2, :])
    assert is_zero(system.to_cartesian(system.from_cartesian([y, 2, x * z]))[0] - system.position[1])


@pytest.mark.parametrize("name", SYSTEMS)
def test_operators_on_arbitrary_fields_agree_with_sympy_vector(name):
    system, theirs = SYSTEMS[name], oracle.CoordSys3D("C", transformation=name)
    scalar, parts = arbitrary(theirs.base_scalars())
    field = sum((part * unit for part, unit in zip(parts, theirs.base_vectors(), strict=True)), oracle.Vector.zero)
    f, vector = arbitrary(system.axes)

    def ours(result):
        result = result.to_matrix(theirs) if isinstance(result, oracle.Vector) else result
        return result.xreplace(dict(zip(theirs.base_scalars(), system.axes, strict=True)))

    assert is_zero(system.gradient(f) - ours(oracle.gradient(scalar)))
    assert is_zero(system.divergence(vector) - ours(oracle.divergence(field)))
    assert is_zero(system.curl(vector) - ours(oracle.curl(field)))
    assert is_zero(system.laplacian(f) - ours(oracle.divergence(oracle.gradient(scalar))))


@every_system
def test_a_gradient_has_no_curl_and_a_curl_has_no_divergence(system):
    f, vector = arbitrary(system.axes)
    assert is_zero(system.curl(system.gradient(f)))
    assert is_zero(system.divergence(system.curl(vector)))


@pytest.mark.parametrize("system", [CYLINDRICAL, SPHERICAL, PARABOLIC], ids=["cylindrical", "spherical", "parabolic"])
def test_divergence_and_curl_agree_with_cartesian_finite_differences(system):
    cartesian = [x * y, sp.exp(z / 2), y * z - x**2]
    place = dict(zip(system.axes, (1.3, 0.8, 0.5), strict=True))
    point, evaluate = np.array(system.position.subs(place), float).ravel(), sp.lambdify((x, y, z), cartesian)
    d = np.array([np.subtract(evaluate(*(point + s)), evaluate(*(point - s))) / 2e-5 for s in 1e-5 * np.eye(3)])
    field = system.from_cartesian(cartesian)
    curl = np.array(system.to_cartesian(system.curl(field)).xreplace(place), float).ravel()
    assert curl == pytest.approx([d[1, 2] - d[2, 1], d[2, 0] - d[0, 2], d[0, 1] - d[1, 0]], abs=1e-8)
    assert float(system.divergence(field).xreplace(place)) == pytest.approx(np.trace(d), abs=1e-8)


@every_system
def test_the_vector_laplacian_is_the_laplacian_of_each_cartesian_component(system):
    assert is_zero(system.laplacian(system.from_cartesian([z**2, 0, z**3])) - system.from_cartesian([2, 0, 6 * z]))


def test_a_readers_own_symbols_count_as_the_coordinates_of_the_same_name():
    own_r, own_theta, own_x = sp.symbols("r theta x")
    assert SPHERICAL.divergence([own_r, 0, 0]) == 3
    assert SPHERICAL.gradient(own_theta) == sp.Matrix([0, 1 / r, 0])
    assert SPHERICAL.from_cartesian([own_x, 0, own_r]) == SPHERICAL.from_cartesian([x, 0, r])


def test_an_angle_is_a_constant_where_it_is_not_a_coordinate():
    assert CARTESIAN.gradient(z * sp.cos(theta)) == sp.Matrix([0, 0, sp.cos(theta)])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: SPHERICAL.curl([r, 0]), "three components"),
        (lambda: SPHERICAL.curl(r), "three components"),
        (lambda: SPHERICAL.divergence("r00"), "three components"),
        (lambda: SPHERICAL.curl(["r", 0, 0]), "number or a sympy expression"),
        (lambda: SPHERICAL.curl([None, 0, 0]), "number or a sympy expression"),
        (lambda: SPHERICAL.gradient([r, 0, 0]), "number or a sympy expression"),
        (lambda: SPHERICAL.gradient(sp.Matrix([r, 0, 0])), "number or a sympy expression"),
        (lambda: SPHERICAL.curl([0, 0, x]), "not in x; see from_cartesian"),
        (lambda: CYLINDRICAL.curl([0, 1 / r, 0]), "in rho, phi, z, not in r"),
        (lambda: CARTESIAN.laplacian(1 / r), "not in r"),
        (lambda: Coordinates((x, y), (x, y, 0)), "three different symbols"),
        (lambda: Coordinates((x, x, z), (x, y, z)), "three different symbols"),
        (lambda: Coordinates((x, y, z), (x + y, y, z)).scale_factors, "not orthogonal"),
        (lambda: Coordinates((y, x, z), (x, y, z)).scale_factors, "left-handed"),
        (lambda: Coordinates((x, y, z), (x, y, 0)).scale_factors, "all three coordinates"),
    ],
)
def test_bad_input_is_refused_with_a_reason(call, message):
    with pytest.raises(ValueError, match=message):
        call()
