"""Every public function, class and method of the modern API is documented, and its examples hold.

The examples print arrays and Python's own numbers, since NumPy 1 and 2 print their scalars differently.
Their results are worked by hand or published, as the text beside them says.
"""

import dataclasses
import doctest
import inspect
import re
import typing

import pytest

import corrshim
from corrshim import classic

EXPORTED = {name: getattr(module, name) for module in (corrshim, classic) for name in module.__all__}
WARNINGS = {name: item for name, item in EXPORTED.items() if name.endswith("Warning")}


def with_members(name, item):
    yield name, item
    fields = getattr(item, "__dataclass_fields__", ())  # their class describes them, under Attributes
    for member in vars(item) if inspect.isclass(item) else ():
        if not member.startswith("_") and member not in fields:
            found = getattr(item, member)
            yield f"{name}.{member}", found.fget if isinstance(found, property) else found


PUBLIC = dict(
    pair for name in EXPORTED if name not in WARNINGS for pair in with_members(name, EXPORTED[name])
)
FUNCTIONS = [name for name, item in PUBLIC.items() if not inspect.isclass(item)]


def sections(item):
    _, *parts = re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(item) or "", flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def entries(section):
    """The text for each name in a Parameters or Attributes section. One entry may have several names."""
    found = re.findall(r"^(\w[\w, ]*) : (.*\n(?: .*\n)+)", section, re.MULTILINE)
    return {name: text for names, text in found for name in names.split(", ")}


def test_methods_and_properties_are_found():
    assert {"corr", "norm", "NearestCorrResult", "Moments.of", "Moments.merge", "Moments.mean"} <= set(PUBLIC)


@pytest.mark.parametrize("name", PUBLIC)
def test_examples_hold(name):
    text = sections(PUBLIC[name]).get("Examples", "")
    test = doctest.DocTestParser().get_doctest(text, {}, name, None, None)
    assert any(example.want for example in test.examples), "there is no example with a result"
    report = []
    assert not doctest.DocTestRunner(verbose=False).run(test, out=report.append).failed, "".join(report)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_parameters_and_result_are_described(name):
    function = PUBLIC[name]
    described = entries(sections(function).get("Parameters", ""))
    assert list(described) == [name for name in inspect.signature(function).parameters if name != "self"]
    assert "Returns" in sections(function)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_value_of_an_option_is_described(name):
    described = entries(sections(PUBLIC[name]).get("Parameters", ""))
    for parameter, kind in typing.get_type_hints(PUBLIC[name]).items():
        if typing.get_origin(kind) is typing.Literal:
            assert tuple(re.findall(r'- "([\w-]+)":', described[parameter])) == typing.get_args(kind)


@pytest.mark.parametrize("name", [name for name, item in PUBLIC.items() if dataclasses.is_dataclass(item)])
def test_fields_are_described(name):
    fields = [field.name for field in dataclasses.fields(PUBLIC[name]) if not field.name.startswith("_")]
    assert list(entries(sections(PUBLIC[name])["Attributes"])) == fields


@pytest.mark.parametrize("name", WARNINGS)
def test_a_warning_has_a_docstring_of_its_own(name):
    assert WARNINGS[name].__doc__
