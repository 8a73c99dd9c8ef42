"""The examples in the docstrings and in the manual."""

import doctest
import importlib
import inspect
import pkgutil
import re

import pytest

import zlinalg
from samples import ROOT

NAMES = {name: getattr(zlinalg, name) for name in zlinalg.__all__}
MODULES = [
    "zlinalg",
    *(module.name for module in pkgutil.iter_modules(zlinalg.__path__, "zlinalg.")),
]


def test_the_examples_in_the_docstrings() -> None:
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    finder = doctest.DocTestFinder()
    for name in MODULES:
        for test in finder.find(importlib.import_module(name), globs=NAMES):
            runner.run(test)
    assert runner.tries > 80 and runner.failures == 0


def test_the_examples_in_the_manual() -> None:
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    sessions = "\n".join(re.findall(r"^```pycon\n(.*?)^```", manual, re.MULTILINE | re.DOTALL))
    test = doctest.DocTestParser().get_doctest(sessions, {}, "python.md", None, None)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert attempted > 10 and failed == 0


@pytest.mark.parametrize("name", zlinalg.__all__)
def test_every_public_name_has_a_docstring(name: str) -> None:
    item = NAMES[name]
    members = [
        member
        for key, member in inspect.getmembers(item if inspect.isclass(item) else None)
        if not key.startswith("_") and (inspect.isroutine(member) or isinstance(member, property))
    ]
    assert [member for member in [item, *members] if not member.__doc__] == []
