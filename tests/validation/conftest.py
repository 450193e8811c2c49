import shutil

import pytest

from tests.buildings import ROOT


@pytest.fixture(scope="session")
def sac(shared, tmp_path_factory):
    """motions/sac-la.yaml, with the records beside it."""
    folder = tmp_path_factory.mktemp("sac")
    shutil.copytree(
        shared / "records" / "sac-la", folder / "sac-la", copy_function=shutil.copyfile
    ).chmod(0o700)
    return shutil.copyfile(ROOT / "motions" / "sac-la.yaml", folder / "sac-la.yaml")
