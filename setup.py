"""All that pyproject.toml cannot say: building the kernels."""

import os
from glob import glob
from runpy import run_path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

_INTERFACE = "capi/kernels/interface.py"
_KERNELS = "corrshim.libcorrshim_kernels"


class BuildKernels(build_ext):
    def get_ext_filename(self, fullname):
        """Linked programs remember this name, so it holds no version. It is a plain library, not a module."""
        return os.path.join(*fullname.split(".")) + ".so"


kernels = Extension(
    _KERNELS,
    sorted(glob("capi/kernels/*.c")),
    depends=[*glob("capi/kernels/**/*.h", recursive=True), *glob("capi/src/*.h")],
    extra_compile_args=[*run_path(_INTERFACE)["FLAGS"], "-g0"],
    extra_link_args=["-pthread", "-fno-fast-math"],
    libraries=["m"],
    optional=True,  # without a compiler the install goes on, and NumPy does the work
)
setup(ext_modules=[kernels], cffi_modules=[f"{_INTERFACE}:ffi"], cmdclass={"build_ext": BuildKernels})
