"""All that pyproject.toml cannot say: building the kernels, and starting from a clean folder."""

import os
import shutil
from glob import glob
from runpy import run_path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

_INTERFACE = "capi/kernels/interface.py"
_KERNELS = "corrshim.libcorrshim_kernels"


class BuildAfresh(build_py):
    def run(self):
        """pip leaves build/ in the source folder, and would install an earlier version's modules from it."""
        shutil.rmtree(os.path.join(self.build_lib, "corrshim"), ignore_errors=True)
        super().run()


class BuildKernels(build_ext):
    def get_ext_filename(self, fullname):
        """Linked programs remember this name, so it holds no version. It is a plain library, not a module."""
        return os.path.join(*fullname.split(".")) + ".so"


kernels = Extension(
    _KERNELS,
    [*sorted(glob("capi/kernels/*.c")), "capi/src/system/unix/basics.c"],
    depends=[*glob("capi/kernels/**/*.h", recursive=True), *glob("capi/src/**/*.h", recursive=True)],
    extra_compile_args=[*run_path(_INTERFACE)["FLAGS"], "-pthread", "-g0"],
    extra_link_args=["-pthread", "-fno-fast-math"],
    libraries=["m"],
    optional=True,  # without a compiler the install goes on, and NumPy does the work
)
setup(
    ext_modules=[] if os.name == "nt" else [kernels],  # there `corrshim build` makes them, with MinGW
    cffi_modules=[f"{_INTERFACE}:ffi"],
    cmdclass={"build_py": BuildAfresh, "build_ext": BuildKernels},
)
