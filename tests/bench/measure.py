"""What a whole process costs, and the program under measurement.

Every process has a time limit of its own, and passing that is a result. The section's deadline also
ends a process, and that is no result but a Failure.
"""
import json
import os
import select
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]
PAPER = ROOT / "tests/cases/paper"
USUAL_LIMIT = 60
STEADY_SECONDS = 1

Command = Sequence[object]
Entry = dict[str, Any]
Finding = TypeVar("Finding")


class Failure(Exception):
    """Something could not be measured."""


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
    has_ended: bool  # by itself, within its limit
    output: str
    errors: str

    @property
    def generators(self) -> list[Entry]:
        """The entries of a JSON report; none if the run gave no report."""
        is_report = self.has_ended and self.output.startswith("{")
        return list(json.loads(self.output)["generators"]) if is_report else []

    @property
    def last(self) -> Entry:
        status = "no answer" if self.has_ended else "timed out"
        return (self.generators or [{"status": status, "stats": {}}])[-1]

    @property
    def quality(self) -> str:
        absent = "no patch" if self.has_ended else "timed out"
        return str(self.last.get("repair", {}).get("quality", absent))


def ends_within(process: int, limit: float) -> bool:
    handle = os.pidfd_open(process)
    try:
        return bool(select.select([handle], [], [], limit)[0])
    finally:
        os.close(handle)


def run_once(command: Command, limit: float, folder: Path | None = None) -> Run:
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        started = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], cwd=folder,
                                   stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
        has_ended = ends_within(process.pid, limit)
        if not has_ended:
            os.kill(process.pid, signal.SIGKILL)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        return Run(Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024),
                   process.returncode, has_ended, output.read().decode(errors="replace"),
                   errors.read().decode(errors="replace"))


@dataclass
class Bench:
    gamut: Path
    scratch: Path
    repeats: int
    deadline: float  # by time.monotonic()
    fastest: dict[tuple[object, ...], Run] = field(default_factory=dict)

    def run(self, command: Command, folder: Path | None = None, limit: float = USUAL_LIMIT) -> Run:
        left = self.deadline - time.monotonic()
        run = run_once(command, min(limit, left), folder) if left > 0 else None
        if not run or (not run.has_ended and left < limit):
            raise Failure("out of time")
        return run

    def require(self, command: Command, folder: Path | None = None,
                limit: float = USUAL_LIMIT) -> Run:
        run = self.run(command, folder, limit)
        if run.exit_code != 0:
            end = f"exit code {run.exit_code}" if run.has_ended else f"over {limit} s"
            raise Failure(f"{Path(str(command[0])).name}: {end}\n{run.errors}")
        return run

    def best(self, command: Command, folder: Path | None = None) -> Run:
        """The fastest of several runs. A long run is steady enough as it is."""
        runs = [self.run(command, folder)]
        while len(runs) < self.repeats and runs[0].cost.wall < STEADY_SECONDS:
            runs.append(self.run(command, folder))
        return min(runs, key=lambda run: run.cost.wall)

    def remembered(self, command: Command) -> Run:
        """Like `best`, but sections that time the same command share one figure."""
        if tuple(command) not in self.fastest:
            self.fastest[tuple(command)] = self.best(command)
        return self.fastest[tuple(command)]

    def command(self, *arguments: object) -> Command:
        return [self.gamut, *arguments, "--format", "json", "--no-cache", "-j", "1"]

    def report(self, *arguments: object) -> Run:
        return self.remembered(self.command(*arguments))

    def floor(self, file: Path) -> Cost:
        run = self.remembered(["clang-19", "-fsyntax-only", "-I", ROOT / "include", file])
        if run.exit_code != 0:
            raise Failure(f"{file.name} does not compile\n{run.errors}")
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


def on_every_core(work: Callable[[Path], Finding],
                  files: Sequence[Path]) -> tuple[dict[Path, Finding], str]:
    """For work that is not timed. Gives the findings, and a paragraph on the files without one."""
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        futures = {file: pool.submit(work, file) for file in files}
    findings, lost = {}, []
    for file, future in futures.items():
        try:
            findings[file] = future.result()
        except Failure as failure:
            print(f"{file.stem}: {failure}", flush=True)
            lost.append(f"`{file.stem}` ({str(failure).splitlines()[0]})")
    if not findings:
        raise Failure("no file could be measured")
    return findings, f"\nNot measured: {', '.join(lost)}.\n" if lost else ""
