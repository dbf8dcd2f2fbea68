"""Other programs, which must accept what we write. Without one its tests are skipped, except in CI."""

import os
import shutil
import subprocess

import pytest


def run_program(*command, cwd=None, stdin=None):
    """Return its standard output."""
    if not shutil.which(command[0]):
        (pytest.fail if os.environ.get("PGF_REQUIRE_PROGRAMS") else pytest.skip)(
            f"{command[0]} is not installed"
        )
    done = subprocess.run(
        list(map(str, command)), cwd=cwd, input=stdin or b"", capture_output=True, timeout=120
    )
    assert done.returncode == 0, (done.stdout + done.stderr)[-2000:].decode(errors="replace")
    return done.stdout
