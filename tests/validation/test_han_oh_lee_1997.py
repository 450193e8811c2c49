"""Tables 2 and 4. The paper rounds Sa2 to three decimals before it divides, and prints ratios to two."""

import pytest

from rfkit.formulas import design_spectra, overstrength

PERIODS = (0.253, 0.454, 1.310, 1.612)


@pytest.mark.parametrize(
    ("strengths", "ratios"),
    [
        ((0.120, 0.118, 0.034, 0.020), (2.43, 2.37, 0.55, 0.0)),
        ((0.100, 0.104, 0.027, 0.015), (1.86, 1.97, 0.23, -0.25)),  # 0.027 is misprinted as 0.015
        ((0.089, 0.085, 0.023, 0.012), (1.54, 1.43, 0.05, -0.40)),
        ((0.062, 0.051, 0.038, 0.027), (0.77, 0.46, 0.73, 0.35)),  # Table 4
    ],
)
def test_tables_2_and_4(strengths, ratios):
    design = [round(design_spectra.korea_1988(T, 0.12, 1.5) / 6, 3) for T in PERIODS]
    assert design == [0.035, 0.035, 0.022, 0.020]
    assert [
        overstrength.excess(*pair)[1] for pair in zip(strengths, design, strict=True)
    ] == pytest.approx(ratios, abs=0.005)


def test_the_example_has_the_paper_s_design_strength(example):
    assert example("overstrength-12-storey").summary["studies"]["required"][
        "design_g"
    ] == pytest.approx(0.020, abs=5e-4)
