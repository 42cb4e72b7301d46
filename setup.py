"""Build the Cython kernels; the metadata is in pyproject.toml."""

import sys

from Cython.Build import cythonize
from setuptools import Extension, setup

KERNELS = "sage_balanced/_kernels"

if sys.platform == "win32":
    sys.exit("sage_balanced does not run on Windows itself: install it in WSL.")

# The kernels include no Sage header, so one build serves any Sage on the same Python.
setup(
    options={"build_ext": {"parallel": True}},
    ext_modules=cythonize(
        Extension(
            "*",
            [f"{KERNELS}/*.pyx"],
            include_dirs=[KERNELS],
            depends=[f"{KERNELS}/vectors.h", f"{KERNELS}/vector_loops.h"],
            extra_compile_args=["-O3"],  # some Pythons ask for -O2, which vectorises little
        ),
        build_dir="build",
        compiler_directives={
            "language_level": 3,
            "boundscheck": False,
            "wraparound": False,
            "initializedcheck": False,
            "cdivision": True,
        },
    ),
)
