"""The two-storey frame of L. Eads on the OpenSees wiki. Expected values are from running those models."""

import pytest

from tests.buildings import F

MODEL = """
rfkit: 1
building:
  storeys:
    1: {height: 180 in, weight: 535 kip}
    2: {height: 144 in, weight: 525 kip}
  steel: {Fy: 50 ksi, E: 29000 ksi}
  frames:
    f:
      bays: 360 in
      columns: W24x131
      beams: W27x102
      column_load: {1: 68.49 kip, 2: 66.845 kip}
      hinges:
        type: imk
        columns: {My: 20350 kip*in, Mc_My: 1.05, residual: 0.4, theta_u: 0.4, Lambda: 0, theta_p: 0.025, theta_pc: 0.3}
        beams: {My: 10938 kip*in, Mc_My: 1.05, residual: 0.4, theta_u: 0.4, Lambda: 0, theta_p: 0.02, theta_pc: 0.16}
studies:
  push: {type: pushover, pattern: [16.255, 31.636], stop: {strength_loss: 20%}}
"""
# Its hinge is 18.75 in from the face, and its beam keeps its whole stiffness.
PANEL_ZONES = {
    f"{F}.panel_zones": "krawinkler",
    f"{F}.connections": {"type": "rbs", "a": "7.5 in", "b": "22.5 in", "c": "0.01 mm"},
}


@pytest.mark.parametrize(
    ("changes", "T1", "V_max", "drift"),
    [({}, 0.834, 298.8, 0.0509), (PANEL_ZONES, 0.815, 331.2, 0.0492)],
)
def test_both_variants(analyse, changes, T1, V_max, drift):
    found = analyse(MODEL, changes)
    assert found["building"].summary["T1_s"] == pytest.approx(T1, rel=0.02)
    assert found["push"].summary["V_max_kN"] / 4.448222 == pytest.approx(V_max, rel=0.03)
    assert found["push"].summary["delta_end_mm"] / (324 * 25.4) == pytest.approx(drift, rel=0.1)
