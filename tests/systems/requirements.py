"""Prints what building, running and testing corrshim need from the package index, one to a line."""

from importlib.metadata import requires

from packaging.requirements import Requirement

print("setuptools>=77")
for requirement in map(Requirement, requires("corrshim")):
    if requirement.name != "mypy" and (
        not requirement.marker or requirement.marker.evaluate({"extra": "test"})
    ):
        requirement.marker = None
        print(requirement)
