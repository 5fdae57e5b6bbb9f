from typing import NamedTuple

import pytest

from corrshim._cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    def clean(self):
        assert (self.status, self.err) == (0, "")
        return self.out

    def refusal(self):
        assert (self.status, self.out) == (1, "")
        return self.err


@pytest.fixture
def deck(tmp_path, monkeypatch, capsys):
    """Runs the command on files named deck1, deck2 and so on, which hold the given text or bytes."""
    monkeypatch.chdir(tmp_path)

    def run(*contents, options=""):
        names = [f"deck{number}" for number in range(1, len(contents) + 1)]
        for name, content in zip(names, contents, strict=True):
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return Outcome(main(["deck", *options.split(), *names]), *capsys.readouterr())

    return run
