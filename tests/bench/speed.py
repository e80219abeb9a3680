"""Gamut's time and memory on the paper's cases, beside a parse by clang."""
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.measure import Bench, Cost
from bench.page import bar_plot, seconds, table
from bench.paper import originals

RATIOS = ["Wall ratio", "CPU ratio", "Target"]
MOST_MEGABYTES = 300
HARDEST_IN_THE_PAPER = ("bst_sketch", "stlc_3")


@dataclass(frozen=True)
class Measured:
    name: str
    outcome: str
    floor: Cost
    cost: Cost

    @property
    def ratio(self) -> float:
        return self.cost.wall / self.floor.wall


def measure(bench: Bench, command: str, file: Path) -> Measured:
    floor, run = bench.floor(file), bench.report(command, file)
    return Measured(file.stem, run.quality if command == "repair" else run.last["status"], floor,
                    run.cost)


def judged(text: str, is_met: bool) -> str:
    return text if is_met else f"{text} (missed)"


def ratios(cost: Cost, base: Cost, target: float) -> list[str]:
    wall = cost.wall / base.wall
    return [f"{wall:.2f}", f"{cost.cpu / base.cpu:.2f}", judged(f"{target:g}", wall <= target)]


def memory(cost: Cost) -> str:
    return judged(f"{cost.megabytes:.0f} MB", cost.megabytes <= MOST_MEGABYTES)


def tally(outcomes: Sequence[str]) -> str:
    return ", ".join(f"{count:,} {name}" for name, count in Counter(outcomes).most_common())


def row(work: str, measured: Sequence[Measured], target: float) -> list[object]:
    cost = sum((each.cost for each in measured), Cost())
    floor = sum((each.floor for each in measured), Cost())
    return [work, tally([each.outcome for each in measured]), seconds(cost.wall),
            seconds(floor.wall), *ratios(cost, floor, target), memory(cost)]


def worst_row(work: str, measured: Sequence[Measured], target: float) -> list[object]:
    worst = max(measured, key=lambda each: each.ratio)
    return row(f"{work}: `{worst.name}`", [worst], target)


def section(bench: Bench, variants: Sequence[Path], plots: Path) -> str:
    proofs = [measure(bench, "check", file) for file in originals(variants)]
    refutations, repairs = zip(*((measure(bench, "check", file), measure(bench, "repair", file))
                                 for file in variants))
    rows = table(["Work", "Outcome", "Gamut", "Floor", *RATIOS, "Peak memory"], [
        row(f"Check the paper's {len(proofs)} generators", proofs, 2.5),
        row(f"Check its {len(refutations)} variants", refutations, 3),
        worst_row("The costliest check", [*proofs, *refutations], 3),
        row(f"Repair the {len(repairs)} variants", repairs, 6),
        worst_row("The costliest repair", repairs, 20),
        *(row(f"Repair `{each.name}`", [each], 20) for each in repairs
          if each.name in HARDEST_IN_THE_PAPER)])
    plot = bar_plot(plots / "speed.svg", "Times the floor", [each.name for each in repairs],
                    {"Check": [each.ratio for each in refutations],
                     "Repair": [each.ratio for each in repairs]})
    return f"""
The floor is `clang-19 -fsyntax-only` on the same files in the same run, since a tool built on
libclang has to parse them too. Each file gets a process of its own, with `--no-cache -j 1`. A
target is the most that the wall ratio should be; the goals beyond those are 1.25 for checking the
generators and 2 for all repairs. One worker should stay under {MOST_MEGABYTES} MB.

{rows}

{plot}
"""
