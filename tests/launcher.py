"""Start the real ``sage`` command, as a user does."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).parent.parent
# The launcher of an existing SageMath would not see this environment, except by way of the path.
ENVIRONMENT = os.environ | {"PYTHONPATH": os.pathsep.join([str(CHECKOUT), *sys.path])}


def run(*command, cwd, **options):
    options |= {"cwd": cwd, "env": ENVIRONMENT, "text": True, "timeout": 250}
    return subprocess.run(command, capture_output=True, **options)


def sage(*arguments, cwd, **options):
    return run(shutil.which("sage"), *arguments, cwd=cwd, **options)


def output_of(finished):
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout
