import math

import numpy as np
import pytest

from tests.buildings import IC, MPC, PINNED, PORTAL, ROOT, E, F, H, L, W, curve, period, table

PUSH = {"type": "pushover", "stop": {"storey_drift": "1%"}}
A, RY = math.pi * (150**2 - 130**2) / 4, math.hypot(150, 130) / 4  # a pipe of 150 by 10


def braced(kind, **more):
    return {
        **PINNED,
        f"{F}.braces": {"type": kind, "section": "P-150x10", "hardening": "0%", **more},
    }


def buckling(length):
    Fe = math.pi**2 * E / (length / RY) ** 2
    return A * (0.658 ** (300 / Fe) * 300 if Fe > 300 / 2.25 else 0.877 * Fe)


@pytest.mark.parametrize(
    ("kind", "bars", "run", "force"),
    [
        ("diagonal", 1, L, A * 300),
        ("reverse-diagonal", 1, L, buckling(math.hypot(L, H))),
        ("x", 2, L, None),
        ("inverted-v", 2, L / 2, None),
        ("v", 2, L / 2, None),
    ],
)
def test_a_braced_bay_s_period_and_strength(analyse, kind, bars, run, force):
    found, length = analyse(PORTAL, braced(kind), push=PUSH), math.hypot(run, H)
    assert found["building"].summary["T1_s"] == pytest.approx(
        period(bars * E * A / length * (run / length) ** 2), rel=1e-3
    )
    first = force or 2 * buckling(length / 2 if kind == "x" else length)
    assert found["push"].summary["V_first_yield_kN"] * 1e3 == pytest.approx(
        first * run / length, rel=2e-3
    )
    assert found["push"].summary["stop"] == "storey_drift"
    assert found["building"].summary["brace_shares"] == pytest.approx([1], rel=1e-3)


def test_a_buckled_brace_drops_to_its_residual_strength_and_stays_there_in_cycles(analyse):
    length, changes = math.hypot(L, H), braced("reverse-diagonal")
    V = buckling(length) * L / length
    found = analyse(
        PORTAL,
        changes,
        push={"type": "pushover", "stop": {"storey_drift": "0.5%"}},
        loops={"type": "cyclic", "amplitudes": ["20 mm"] * 2},
    )
    assert found["push"].summary["V_end_kN"] * 1e3 == pytest.approx(0.4 * V, rel=2e-3)
    forces = [row["force_kN"] * 1e3 for row in table(found["loops"], "loops")]
    assert max(forces[len(forces) // 2 :]) == pytest.approx(0.4 * V, rel=2e-3)


def test_the_beam_of_a_v_yields_under_the_unbalanced_force(analyse):
    found = analyse(
        PORTAL, braced("inverted-v"), push={"type": "pushover", "stop": {"storey_drift": "2%"}}
    )["push"]
    assert any("middle" in row["component"] for row in table(found, "hinge-order"))


@pytest.mark.parametrize("direction", ["right", "left"])
def test_a_buckling_restrained_brace_is_symmetric(analyse, direction):
    found = analyse(
        PORTAL, braced("diagonal", buckling_restrained=True), push={**PUSH, "direction": direction}
    )["push"]
    assert found.summary["V_end_kN"] * 1e3 == pytest.approx(
        A * 300 * L / math.hypot(L, H), rel=1e-3
    )


def test_a_pushover_gets_through_the_drops_of_many_braces_without_a_spike(analyse):
    """Five storeys snap back in turn. No later step may be stiffer than the elastic building."""
    changes = {
        "sweep": None,
        "building.frames.perimeter.base": {
            "soil": "B",
            "footing": {"length": "2.5 m", "width": "2.5 m", "depth": "2 m"},
        },
    }
    found = analyse(
        ROOT / "models" / "braced-5-storey.yaml",
        changes,
        push={"type": "pushover", "stop": {"storey_drift": "5%"}},
    )["push"]
    d, V = curve(found)
    assert found.summary["stop"] == "storey_drift"
    assert np.diff(d).min() > 0
    assert (np.diff(V) / np.diff(d)).max() <= 1.001 * V[1] / d[1]


def test_the_apex_of_a_v_does_not_leap_when_its_brace_drops(analyse):
    base = {"soil": "E", "footing": {"length": "2.5 m", "width": "2.5 m", "depth": "2 m"}}
    study = {
        "type": "time-history",
        "motions": {"files": "p695-far-field", "records": 1},
        "scale": {"pga": "0.4 g"},
    }
    (run,) = analyse(
        ROOT / "models" / "braced-5-storey.yaml",
        {"sweep": None, "building.frames.perimeter.base": base},
        s=study,
    )["s"].summary["runs"]
    assert run["peak_plastic_rotation_rad"] < 3 * run["peak_storey_drift"]


SPRINGS = {"horizontal": "5 kN/mm", "vertical": "20 kN/mm", "rocking": "40000 kN*m/rad"}


def test_columns_on_springs(analyse):
    changes = {
        f"{F}.connections": "pinned",
        f"{F}.base": {"springs": SPRINGS},
        f"{F}.column_load": {"1": ["400 kN", "0 kN"]},
    }
    found = analyse(PORTAL, changes, push={"type": "pushover", "stop": {"storey_drift": "10%"}})
    bending, rocking = H**3 / (3 * E * IC), H**2 / 4e10
    summary = found["building"].summary
    assert summary["T1_s"] == pytest.approx(period(2 / (bending + rocking + 1 / 5e3)), rel=5e-3)
    assert summary["fixed_base_period_s"] == pytest.approx(
        period(2 / bending), rel=5.1e-3
    )  # a cantilever is 1% too stiff
    assert summary["rocking_share"] == pytest.approx(rocking / (rocking + bending), rel=0.01)
    assert found["push"].summary["V_end_kN"] * 1e3 == pytest.approx(2 * MPC / H, rel=1e-3)


def test_uneven_settlement_is_no_drift_and_uplift_is_warned_of(analyse, tmp_path):
    np.savetxt(tmp_path / "calm.txt", [0, 1e-6, 0])
    changes = {f"{F}.base": {"springs": SPRINGS}, f"{F}.column_load": {"1": ["0 kN", f"{W / 2} N"]}}
    found = analyse(
        PORTAL,
        changes,
        push=PUSH,
        calm={
            "type": "time-history",
            "motions": {"files": str(tmp_path / "calm.txt"), "dt": "0.01 s", "units": "g"},
        },
    )
    assert found["calm"].summary["peak_storey_drift"] < 1e-7
    assert "lift off" in found["push"].warnings[0]


@pytest.mark.parametrize(
    ("soil", "G"),
    [
        ("C", 271.99),
        ({"vs": "180 m/s", "unit_weight": "17.64 kN/m3"}, 58.28),
        ({"G": "100 MPa"}, 100),
        ({"site_class": "D", "SXS": 1.0}, 29.14),
    ],
)
def test_soil_in_each_of_its_forms(analyse, soil, G):
    found = analyse(
        PORTAL,
        {
            f"{F}.base": [
                {"soil": soil, "footing": {"length": "3 m", "width": "2 m"}},
                {"soil": soil, "footing": {"length": "2 m", "width": "3 m"}},
            ]
        },
    )
    along, across = table(found["building"], "footings")
    assert along["G_MPa"] == pytest.approx(G, rel=2e-4)
    rocking = [
        G * 2000**3 / 0.7 * shape / 1e6 for shape in (0.47 * 1.5**2.4 + 0.034, 0.4 * 1.5 + 0.1)
    ]
    assert [along["rocking_kNm_per_rad"], across["rocking_kNm_per_rad"]] == pytest.approx(
        rocking, rel=2e-4
    )
