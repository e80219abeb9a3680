"""Runs `gamut repair` on a copy of a file, and applies and compiles the patch as a user would."""
import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

TESTS = Path(__file__).resolve().parent.parent
WARNINGS = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow"]


@dataclass(frozen=True)
class Outcome:
    exit_code: int
    generators: list[dict[str, Any]]
    diff: bytes

    @property
    def qualities(self) -> dict[str, str]:
        return {entry["name"]: entry["repair"]["quality"]
                for entry in self.generators if entry.get("repair")}

    @property
    def notes(self) -> str:
        return "\n".join(note["message"]
                         for entry in self.generators for note in entry.get("notes", []))


def gamut(folder: Path, *arguments: str) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([os.environ["GAMUT"], *arguments, "--no-cache"], cwd=folder,
                          capture_output=True, timeout=300, check=False)


@contextmanager
def repository() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["git", "init", "-q", folder], check=True)
        yield Path(folder)


@contextmanager
def copy_of(source: Path) -> Iterator[tuple[Path, str]]:
    """A repository with `source` and the cases' headers, and the name of the copy in it."""
    with repository() as folder:
        for original in [source, *TESTS.glob("cases/**/*.h")]:
            copy = folder / original.relative_to(TESTS)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(original, copy)
        yield folder, str(source.relative_to(TESTS))


def repair(folder: Path, name: str, options: Sequence[str] = ()) -> Outcome:
    patch = folder / "repair.patch"
    run = gamut(folder, "repair", name, "--format", "json", "--patch", patch.name, *options)
    return Outcome(run.returncode, json.loads(run.stdout)["generators"],
                   patch.read_bytes() if patch.exists() else b"")


def apply(folder: Path, diff: bytes) -> None:
    subprocess.run(["git", "apply", "--whitespace=nowarn"], cwd=folder, input=diff, check=True)


def warnings_in(folder: Path, name: str) -> set[str]:
    """The compiler's warnings without their places. An error raises."""
    command = ["cc", "-fsyntax-only", *WARNINGS, "-I", str(TESTS.parent / "include"), name]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
    return {line.split("warning: ")[1] for line in run.stderr.splitlines() if "warning: " in line}
