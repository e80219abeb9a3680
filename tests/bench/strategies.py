"""RQ3: what the exact, complete and safe repairs give when they are compiled and run."""
from dataclasses import dataclass
from pathlib import Path

from bench.compiled import ARGUMENTS, Drawn, compile_driver, draw, repaired
from bench.measure import Bench
from bench.page import bar_plot, percent, table
from bench.paper import family

RUNS = 20_000
STRATEGIES = ("exact", "complete", "safe")


@dataclass(frozen=True)
class Compared:
    variant: Path
    valid: dict[str, int]
    cells: list[str]


def counts(drawn: Drawn | None) -> str:
    return f"{len(drawn.values):,} ({len(set(drawn.values)):,})" if drawn else "-"


def share_beyond(exact: Drawn | None, safe: Drawn | None) -> str:
    if not exact or not safe:
        return "-"
    seen = set(safe.outlines)
    return percent(sum(outline not in seen for outline in exact.outlines), len(exact.outlines))


def compare(bench: Bench, variant: Path) -> Compared:
    programs = {strategy: compile_driver(repaired(bench, variant, strategy)[0])
                for strategy in STRATEGIES}
    drawn = {strategy: draw(program, "repaired", RUNS) for strategy, program in programs.items()}
    drawn["default"] = draw(programs["exact"], "default", RUNS)
    valid = {name: len(each.values) if each else 0 for name, each in drawn.items()}
    return Compared(variant, valid,
                    [*map(counts, drawn.values()), share_beyond(drawn["exact"], drawn["safe"])])


def section(compared: list[Compared], plots: Path) -> str:
    plot = bar_plot(plots / "valid-values.svg", f"Valid values in {RUNS:,} runs",
                    [each.variant.stem for each in compared],
                    {name: [each.valid[name] for each in compared] for name in compared[0].valid})
    rows = table(["Variant", "`exact`", "`complete`", "`safe`", "Default", "Beyond `safe`"],
                 [[f"`{each.variant.stem}`", *each.cells] for each in compared])
    arguments = table(["Generator", "Arguments"], [
        [f"`{name}`", ", ".join(f"{key} = {value}" for key, value in ARGUMENTS[name][0].items())]
        for name in dict.fromkeys(family(each.variant) for each in compared)])
    return f"""## Repair strategies (RQ3)

Each list and tree variant is repaired with each `--strategy`, compiled, and run {RUNS:,} times from
one seed. A cell has the valid values and, in parentheses, the distinct ones among them. A discard
is not valid. The default generator tosses a coin for `NULL` at each pointer, down to the spec's
greatest depth, and draws any `int`.

"Beyond `safe`" estimates the share of the exact repair's valid values that the safe repair cannot
produce. It counts those whose outline (shape, colours, and which numbers are 0) the safe repair
never gave, so it also counts outlines that are merely rare. A dash stands for a program that did
not finish.

{plot}

{rows}

{arguments}
"""
