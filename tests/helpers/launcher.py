"""Start the real ``sage`` command, as a user does."""

import gc
import multiprocessing
import os
import shutil
import subprocess
import sys

from paths import CHECKOUT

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


def exit_code_of(test, *arguments):
    """Run it in a child, so that a stray interrupt or a crash is a failure of this test alone."""

    def apart_from_other_tests():
        # Python drops an error in a destructor, or in the callback that Hypothesis gives to gc.
        gc.freeze()
        gc.callbacks.clear()
        test(*arguments)

    child = multiprocessing.get_context("fork").Process(target=apart_from_other_tests)
    child.start()
    child.join(120 + ALARMS / 50)
    child.kill()
    return child.exitcode


#: For a longer trial, set this variable.
ALARMS = int(os.environ.get("ALARMS", 300))
