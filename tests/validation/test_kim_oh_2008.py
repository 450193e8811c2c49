"""The retrofit's Table 1, as far as its printed inputs give it. No yield stress is printed; SM490 has 325 MPa."""

import pytest

from rfkit.formulas import retrofit
from rfkit.formulas.sections import h_section

BEAM = h_section(612, 202, 13, 23)
FACE = 450, 22, 32, 35, 325, 325


def test_x_and_the_web_from_the_printed_coefficients():
    X = 10 * retrofit.effective_depth(-137_660, 3_390_730, 13_983_050)
    assert pytest.approx(282, abs=0.5) == X
    assert retrofit.web_moment(X, 496, 35, 13 * 325) / 1e6 == pytest.approx(
        187, abs=0.5
    )  # with the scallops deducted twice


def test_the_hinge_and_the_face():
    assert 1.1 * retrofit.critical_modulus(BEAM, -80) * 325 / 1e6 == pytest.approx(
        1126, rel=0.01
    )  # exact at 323 MPa
    assert [
        retrofit.face_demand(1126, 3275, 350),
        retrofit.face_demand(1280, 3275, 200),
    ] == pytest.approx([1261, 1363], abs=0.5)
    assert [retrofit.flange_capacity(BEAM, e, 325) / 1e6 for e in (69, 80)] == pytest.approx(
        [1193, 1240], rel=2e-3
    )  # e is inferred to 1 mm


@pytest.mark.parametrize(
    ("form", "C2", "X", "wM"),
    [
        ("printed", 2_526_153, 232.1, 248.9),
        ("table", 3_439_663, 290.2, 259.6),
        ("derived", 1_424_493, 168.4, 204.3),
    ],
)
def test_the_three_forms_of_c2_against_an_independent_calculation(form, C2, X, wM):
    C = retrofit.web_coefficients(BEAM, *FACE, form)
    assert (C[0] / 1e4, C[1] / 1e5, C[2] / 1e6) == pytest.approx(
        (-135_769, C2, 14_499_370), rel=1e-5
    )
    assert (
        retrofit.effective_depth(*C),
        retrofit.web_moment(X, 566, 35, 13 * 325) / 1e6,
    ) == pytest.approx((X, wM), abs=0.1)


def test_the_aij_value():
    assert retrofit.aij_web_moment(BEAM, *FACE) / 1e6 == pytest.approx(229, abs=0.5)


def test_both_retrofits_raise_r(example):
    as_built, *retrofitted = example("retrofit-6-storey").cases["static.R"]
    assert min(retrofitted) > 1.5 * as_built
