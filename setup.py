"""All that pyproject.toml cannot say."""

from setuptools import setup

setup(cffi_modules=["capi/kernels/extension.py:ffi"])
