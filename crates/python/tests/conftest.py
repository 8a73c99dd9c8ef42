"""What several test files share."""

import random
import shutil

import pytest


@pytest.fixture
def rng() -> random.Random:
    return random.Random(19)


@pytest.fixture
def genposetg() -> str:
    """The path of nauty's generator of posets. CI installs it."""
    path = shutil.which("nauty-genposetg") or shutil.which("genposetg")
    if path is None:
        pytest.skip("nauty is not installed")
    return path
