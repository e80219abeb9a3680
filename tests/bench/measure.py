"""What a whole process costs, and the program under measurement."""
import json
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PAPER = ROOT / "tests/cases/paper"

Command = Sequence[str | Path]
Entry = dict[str, Any]


@dataclass(frozen=True)
class Cost:
    """Seconds, and the megabytes of the largest process. Workers count in `cpu`."""
    wall: float = 0
    cpu: float = 0
    megabytes: float = 0

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(self.wall + other.wall, self.cpu + other.cpu,
                    max(self.megabytes, other.megabytes))


@dataclass(frozen=True)
class Run:
    cost: Cost
    exit_code: int
    output: str

    @property
    def generators(self) -> list[Entry]:
        """The entries of a JSON report; none if the run gave no report."""
        return list(json.loads(self.output)["generators"]) if self.output else []

    @property
    def last(self) -> Entry:
        return (self.generators or [{"status": "no answer", "stats": {}}])[-1]

    @property
    def quality(self) -> str:
        return str(self.last.get("repair", {}).get("quality", "no patch"))


def run_once(command: Command, folder: Path | None = None, cpu_limit: int = 0) -> Run:
    """The kernel ends a process that passes `cpu_limit` seconds, if that is given."""
    limit = ["prlimit", f"--cpu={cpu_limit}", "--core=0"] if cpu_limit else []
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        process = subprocess.Popen([*limit, *command], cwd=folder, stdin=subprocess.DEVNULL,
                                   stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Run(Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024),
                   process.returncode, output.read().decode(errors="replace"))


@dataclass(frozen=True)
class Bench:
    gamut: Path
    scratch: Path
    repeats: int

    def best(self, command: Command, folder: Path | None = None) -> Run:
        """The fastest of several runs. A run that takes seconds is steady enough as it is."""
        runs = [run_once(command, folder)]
        while len(runs) < self.repeats and runs[0].cost.cpu < 2:
            runs.append(run_once(command, folder))
        return min(runs, key=lambda run: run.cost.wall)

    def command(self, *arguments: str | Path) -> Command:
        return [self.gamut, *arguments, "--format", "json", "--no-cache", "-j", "1"]

    def report(self, *arguments: str | Path) -> Run:
        return self.best(self.command(*arguments))

    @cache
    def floor(self, file: Path) -> Cost:
        run = self.best(["clang-19", "-fsyntax-only", "-I", ROOT / "include", file])
        if run.exit_code != 0:
            raise RuntimeError(f"{file} does not compile")
        return run.cost

    def folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.scratch))

    def copy_of(self, case: Path, text: str = "") -> Path:
        """The case, or `text` in its place, in a folder of its own with the cases' headers."""
        folder = self.folder()
        for header in case.parent.glob("*.h"):
            shutil.copy(header, folder)
        (folder / case.name).write_text(text or case.read_text())
        return folder / case.name
