"""What every system test needs: the command, and the recordings that are kept outside the project."""

import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SKUA = ROOT / "skua"


def skua(*args, status=0, timeout=300, **options):
    """Runs one command to its end and checks its exit status."""
    done = subprocess.run([SKUA, *map(str, args)], capture_output=True, text=True, timeout=timeout, **options)
    assert done.returncode == status, done.stderr
    return done


def shared(name):
    """A file of ../shared; skips the test where it is absent."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"../shared/{name} is absent")
    return path
