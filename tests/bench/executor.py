"""The cost of checks on code as test suites have it, and the speed of the executor's inner loop."""
import re
from collections.abc import Sequence
from pathlib import Path

from bench.measure import ROOT, Bench, Failure
from bench.page import table
from bench.speed import judged, measure

BUSY = ROOT / "tests/bench/driver/busy.c"
SUITES = {"As test suites write them": ROOT / "tests/lowering/programs/real",
          "Encoders, shuffles and models": ROOT / "tests/cases/induction"}
RUNS = 200


def as_ir(bench: Bench, runs: int) -> Path:
    file = bench.folder() / "busy.ll"
    bench.require(["clang-19", "-S", "-emit-llvm", f"-DRUNS={runs}", BUSY, "-o", file])
    return file


def instructions(bench: Bench, file: Path) -> int:
    """Those that a run of the IR executes, from a counter before the last of each block."""
    lines: list[str] = []
    size = 0
    for line in file.read_text().splitlines():
        size += line.startswith("  ")
        if re.match(r"  (br|ret) ", line):
            lines.append(f"  %count{len(lines)} = atomicrmw add ptr @count, i64 {size} monotonic")
            size = 0
        lines.append(line)
    folder = bench.folder()
    (folder / "counted.ll").write_text("\n".join([*lines, "@count = global i64 0"]))
    (folder / "show.c").write_text('#include <stdio.h>\nextern long count;\n'
                                   '__attribute__((destructor)) void show(void)'
                                   '{ printf("%ld", count); }\n')
    bench.require(["clang-19", "counted.ll", "show.c", "-o", "counted"], folder)
    return int(bench.require([folder / "counted"]).output)


def inner_loop(bench: Bench) -> str:
    """The time of a single run is taken off each, so that starting up does not count."""
    def sampling(runs: int) -> float:
        run = bench.best([bench.gamut, "sample", BUSY, "--count", runs])
        if run.exit_code:
            raise Failure(f"{BUSY.name} cannot be sampled\n{run.errors}")
        return run.cost.cpu

    few, many = as_ir(bench, 1), as_ir(bench, RUNS + 1)
    count = instructions(bench, many) - instructions(bench, few)
    ours = sampling(RUNS + 1) - sampling(1)
    start, whole = (bench.best(["lli-19", "-force-interpreter", file]).cost.cpu
                    for file in (few, many))
    ratio = (whole - start) / ours
    return (f"On a sort and a CRC (`tests/bench/driver/{BUSY.name}`) the executor runs "
            f"{count / ours / 1e6:.0f} million instructions of unoptimised IR a second, with its "
            f"checks for undefined behaviour, and `lli -force-interpreter` "
            f"{count / (whole - start) / 1e6:.1f} million. That is {ratio:.1f} times as many; the "
            f"target is {judged('5', ratio >= 5)}.")


def suite_row(bench: Bench, title: str, folder: Path) -> list[object]:
    files = [file for file in sorted(folder.glob("*.c")) if "// flags:" not in file.read_text()]
    ratios = sorted(measure(bench, "check", file).ratio for file in files)
    ninth, worst = ratios[len(ratios) * 9 // 10], ratios[-1]
    return [title, len(ratios), f"{ratios[len(ratios) // 2]:.1f}",
            judged(f"{ninth:.0f}", ninth <= 50), judged(f"{worst:.0f}", worst <= 250)]


def section(bench: Bench, _variants: Sequence[Path], _plots: Path) -> str:
    rows = table(["Generators", "Files", "Median", "9 in 10", "Worst"],
                 [suite_row(bench, *each) for each in SUITES.items()])
    return f"""
The time of a check as a multiple of the floor, on the project's own cases. The targets are 50 for
9 in 10 and 250 for the worst.

{rows}

{inner_loop(bench)}
"""
