"""Compiles a file's generators with the runtime, and runs them."""
import functools
import hashlib
import json
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from oracle.declarations import Declarations
from oracle.harness import Claim, write_harness
from oracle.specs import read_specs

RUNTIME = Path(__file__).resolve().with_name("runtime")
INCLUDE = RUNTIME.parents[2] / "include"
CLANG = shutil.which("clang-19") or "clang"
LINKER = ["-fuse-ld=gold"] if shutil.which("ld.gold") else []
EFFORT = 200_000

# Undefined behaviour ends a run, each basic block counts as a step, and unset memory has a pattern.
CHECKED = ["-O0", "-fsanitize=undefined", "-fsanitize-trap=all", "-ftrap-function=oracle_reject",
           "-fno-sanitize=function,pointer-overflow,alignment", "-fsanitize-coverage=trace-pc",
           "-ftrivial-auto-var-init=pattern", "-Wno-everything", "-Werror=int-conversion",
           "-Werror=implicit-function-declaration", "-Werror=incompatible-pointer-types",
           "-Werror=excess-initializers", "-ferror-limit=0", "-fno-caret-diagnostics"]

Numbers = list[int]
Sample = tuple[Numbers, Numbers]  # the arguments and a value, as runtime/subject.h lists them


class CompileError(Exception):
    pass


@dataclass
class Survey:
    """What the runs of one generator showed. runtime/survey.h defines the lists."""
    name: str
    admitted: int
    named: int
    produced: int
    exhaustive: bool
    missing: list[Sample]
    forbidden: list[Sample]
    unnamed: list[Sample]
    undescribed: list[Sample]
    misdescribed: list[Sample]
    example: dict[str, bool] = field(default_factory=dict)
    rejected: dict[str, str] = field(default_factory=dict)  # the claim's parts that do not compile


def clang(*arguments: str | Path, source: str | None = None) -> str:
    run = subprocess.run([CLANG, f"-I{INCLUDE}", *arguments], input=source, capture_output=True,
                         text=True, errors="replace")
    if run.returncode != 0:
        raise CompileError(run.stderr)
    return run.stdout


@functools.cache
def runtime_object() -> Path:
    """Built once for each state of its sources."""
    sources = sorted(RUNTIME.glob("*.[ch]")) + [INCLUDE / "gamut.h"]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    folder = Path(os.environ.get("GAMUT_BUILD_DIR", INCLUDE.with_name("build"))) / "oracle"
    built = folder / f"runtime-{digest[:16]}.o"
    if not built.exists():
        folder.mkdir(parents=True, exist_ok=True)
        partial = built.with_suffix(f".{os.getpid()}")
        clang("-O2", "-g", "-r", *sorted(RUNTIME.glob("*.c")), "-o", partial)
        partial.replace(built)
    return built


class Compiled:
    """The generators in `claims`, from `source`. Its `#include "..."` lines look in `folder`."""

    def __init__(self, source: str, folder: Path, claims: dict[str, Claim]) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="gamut-oracle-")
        self._program = Path(self._scratch.name) / "harness"
        self._source, self._folder, self._claims = source, folder, dict(claims)
        self._rejected: dict[str, dict[str, str]] = {name: {} for name in claims}
        self._declarations = Declarations(clang(
            "-fsyntax-only", "-w", "-D__GAMUT__", "-Xclang", "-ast-dump", "-iquote", folder,
            "-xc", "-", source=source))
        try:
            self._build()
        except CompileError as error:
            self._drop_rejected_claims(str(error))
            self._build()

    def __enter__(self) -> "Compiled":
        return self

    def __exit__(self, *_: object) -> None:
        self._scratch.cleanup()

    def _build(self) -> None:
        harness = write_harness(self._source, self._declarations, read_specs(self._source),
                                self._claims)
        built = self._program.with_suffix(".o")
        clang(*CHECKED, "-iquote", self._folder, "-iquote", RUNTIME, "-c", "-xc", "-", "-o", built,
              source=harness)
        clang(*LINKER, built, runtime_object(), "-o", self._program)

    def _drop_rejected_claims(self, errors: str) -> None:
        for part, name, error in re.findall(r"^(example|description) of (\w+):.*?error: (.*)",
                                            errors, re.M):
            self._rejected[name].setdefault(part, error)
            claim = self._claims[name]
            self._claims[name] = (replace(claim, example={}) if part == "example"
                                  else replace(claim, description=""))

    def _run(self, command: str, effort: int, questions: str = "") -> list[str]:
        return subprocess.run([self._program, command, str(effort)], input=questions, text=True,
                              stdout=subprocess.PIPE, check=True, timeout=600).stdout.splitlines()

    def survey(self, effort: int = EFFORT, long_lists: bool = False) -> dict[str, Survey]:
        lines = self._run("list" if long_lists else "survey", effort)
        surveys = [Survey(**json.loads(line)) for line in lines]
        return {each.name: replace(each, rejected=self._rejected[each.name]) for each in surveys}

    def produces(self, questions: Sequence[tuple[str, Sample]], effort: int = EFFORT) -> list[bool]:
        """For each generator's name and sample, whether a run gives that value."""
        names = list(self._claims)
        rows = [[names.index(name), len(arguments), *arguments, len(value), *value]
                for name, (arguments, value) in questions]
        text = "\n".join(" ".join(map(str, row)) for row in rows)
        return [answer == "true" for answer in self._run("produces", effort, text)]
