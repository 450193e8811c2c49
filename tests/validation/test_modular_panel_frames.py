"""The study of modular frames with lightweight panels. It multiplies factors that it has rounded to two decimals."""

import pytest

from rfkit.formulas import ductility, mmdof, overstrength
from tests.buildings import table

PERIODS, DUCTILITIES = (0.86, 1.15, 1.32, 1.59), (2.67, 2.61, 2.54, 2.5)


@pytest.mark.parametrize(
    ("forces", "R_D", "R_S", "dy", "du", "T", "R_mu", "R_static", "M", "R_dynamic"),
    [
        # Printed as R_S = 1.95, R_μ = 2.58, 6.79 and 5.48, which do not follow from the row's inputs.
        ((62.33, 83.96, 83.96, 162.5), 1.35, 1.94, 60, 160, 0.86, 2.50, 6.53, 1.24, 5.26),
        ((69.33, 86.57, 86.57, 189.82), 1.25, 2.19, 92, 240, 1.15, 2.61, 7.15, 1.42, 5.04),
        ((78.22, 92.64, 92.64, 232.05), 1.18, 2.50, 126, 320, 1.32, 2.54, 7.49, 1.69, 4.43),
        ((85.92, 94.8, 94.8, 270.52), 1.10, 2.85, 160, 400, 1.59, 2.5, 7.85, 1.95, 4.03),
    ],
)
def test_tables_2_3_and_5(forces, R_D, R_S, dy, du, T, R_mu, R_static, M, R_dynamic):
    parts, factor = overstrength.parts(*forces), ductility.newmark_hall(du / dy, T)
    assert (parts.R_D, parts.R_M, parts.R_S, factor) == pytest.approx(
        (R_D, 1, R_S, R_mu), abs=0.005
    )
    assert (parts.product * factor, parts.product * factor / M) == pytest.approx(
        (R_static, R_dynamic), rel=0.007
    )


def test_the_generic_periods():
    assert [mmdof.target_period(4000 * storeys) for storeys in (2, 5, 10, 20)] == pytest.approx(
        [0.35, 0.69, 1.16, 1.95], abs=0.005
    )


def test_the_four_frames(example):
    summary = example("modular-system").summary
    assert [case["building"]["T1_s"] for case in summary["cases"]] == pytest.approx(
        PERIODS, rel=0.1
    )
    assert summary["system"]["dynamic"]["R"] == int(
        min(case["studies"]["dynamic"]["R_dynamic"] for case in summary["cases"])
    )


def test_m_mdof_against_an_independent_trial(analyse, sac):
    study = {
        "type": "mmdof",
        "hardening": "11.9%",
        "motions": {"files": str(sac), "records": list(range(1, 20, 2))},
    }
    rows = table(analyse("rfkit: 1", m=study)["m"], "table")
    for recipe, expected in {
        "four-point first-storey": (1.08, 1.09, 1.14, 1.24),
        "four-point worst-storey": (1.14, 1.27, 1.37, 1.55),
        "iterated first-storey": (1.04, 1.04, 1.06, 1.12),
        "iterated worst-storey": (1.17, 1.26, 1.36, 1.52),
    }.items():
        grid = [
            [row[recipe] for row in rows if row["storeys"] == storeys] for storeys in (2, 5, 10, 20)
        ]
        found = [
            mmdof.read_table([row["period_s"] for row in rows[:4]], (1, 2, 4, 8), grid, *own)
            for own in zip(PERIODS, DUCTILITIES, strict=True)
        ]
        assert found == pytest.approx(expected, rel=0.07), recipe
