"""Against Chopra's El Centro record and independent Newmark runs, within 1%."""

import csv

import pytest

import rfkit
from rfkit.formulas.dynamics import spectral_displacement


def test_el_centro(shared):
    (record,) = rfkit.read_records(
        shared / "records/formats/elcentro/elcentro_NS_trunc.dat", units="m/s2"
    )
    assert [
        spectral_displacement(record.spectrum(T, 0.02)[0], T) / 25.4 for T in (0.5, 1, 2)
    ] == pytest.approx([2.69, 5.97, 7.47], rel=0.01)
    assert record.strength_spectrum(0.5, [2, 4, 8])[0] / record.spectrum(0.5) == pytest.approx(
        [0.370, 0.195, 0.120], rel=0.01
    )


def test_constant_ductility_takes_the_largest_root(shared, sac):
    rows = list(
        csv.DictReader(
            (shared / "validation/constant-ductility.csv").read_text(encoding="utf-8").splitlines()
        )
    )
    records = {record.name[:4]: record for record in rfkit.read_records(sac)}
    found = [
        records[row["record"]].strength_spectrum(
            *(float(row[key]) for key in ("period_s", "ductility", "damping", "hardening"))
        )[0, 0]
        for row in rows
    ]
    assert any(row["lower_roots_g"] for row in rows)
    assert found == pytest.approx([float(row["Cy_g"]) for row in rows], rel=0.01)


def test_the_sac_suite_file_matches_the_set_s_index(shared, sac):
    rows = list(
        csv.DictReader(
            (shared / "records/sac-la/index.csv").read_text(encoding="utf-8").splitlines()
        )
    )
    assert [(record.dt, round(record.pga, 4)) for record in rfkit.read_records(sac)] == [
        (float(row["dt"]), float(row["pga_g"])) for row in rows
    ]
