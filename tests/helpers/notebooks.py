"""Run notebook cells on a kernel of this environment."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

# In a process of its own, because nbclient takes over the handling of Ctrl-C for good.
EXECUTE = """
import json, sys, nbclient
from nbformat.v4 import new_code_cell, new_notebook
notebook = new_notebook(cells=[new_code_cell(source) for source in json.load(sys.stdin)])
nbclient.execute(notebook, kernel_name="under-test", timeout=200, startup_timeout=200)
json.dump([cell.outputs for cell in notebook.cells], sys.stdout)
"""


def outputs_in(kernel_module, *cells, cwd=None):
    argv = [sys.executable, "-m", kernel_module, "-f", "{connection_file}"]
    return outputs_of_command(argv, cells, cwd, os.environ)


def outputs_of_command(argv, cells, cwd, environment):
    with tempfile.TemporaryDirectory() as folder:
        spec = Path(folder, "kernels/under-test/kernel.json")
        spec.parent.mkdir(parents=True)
        spec.write_text(json.dumps({"argv": argv, "display_name": "test", "language": "python"}))
        options = {"cwd": cwd, "env": environment | {"JUPYTER_PATH": folder}, "text": True}
        command = [sys.executable, "-c", EXECUTE]
        return json.loads(subprocess.check_output(command, input=json.dumps(cells), **options))
