"""RQ3: what the exact, complete and safe repairs give when they are compiled and run."""
from dataclasses import dataclass
from pathlib import Path

from bench.compiled import ARGUMENTS, Drawn, compile_driver, draw, repaired
from bench.measure import Bench, run_once
from bench.page import bar_plot, percent, table
from bench.paper import family

RUNS = 20_000
COLUMNS = ("exact", "complete", "safe", "default")


@dataclass(frozen=True)
class Compared:
    variant: Path
    drawn: dict[str, Drawn | None]
    lost_by_safe: str


def gap_of(bench: Bench, file: Path) -> str:
    """A C condition on the values that the file's generator lacks; empty if there is no verdict."""
    entry = run_once(bench.command("check", file)).last
    if entry["status"] == "complete":
        return "0"
    return str(entry.get("missing", {}).get("description", ""))


def compare(bench: Bench, variant: Path) -> Compared:
    exact, complete, safe = (repaired(bench, variant, strategy)[0] for strategy in COLUMNS[:3])
    with_gap = compile_driver(exact, gap_of(bench, safe))
    program = with_gap or compile_driver(exact)
    drawn = {"exact": draw(program, "repaired", RUNS),
             "complete": draw(compile_driver(complete), "repaired", RUNS),
             "safe": draw(compile_driver(safe), "repaired", RUNS),
             "default": draw(program, "default", RUNS)}
    best = drawn["exact"]
    return Compared(variant, drawn, percent(best.in_gap, best.valid) if best and with_gap else "-")


def counts(drawn: Drawn | None) -> str:
    return f"{drawn.valid:,} ({drawn.distinct:,})" if drawn else "-"


def section(compared: list[Compared], plots: Path) -> str:
    def valid(column: str) -> list[float]:
        return [drawn.valid if (drawn := each.drawn[column]) else 0 for each in compared]

    plot = bar_plot(plots / "valid-values.svg", f"Valid values in {RUNS:,} runs",
                    [each.variant.stem for each in compared],
                    {column: valid(column) for column in COLUMNS})
    rows = table(["Variant", "`exact`", "`complete`", "`safe`", "Default", "Beyond `safe`"],
                 [[f"`{each.variant.stem}`", *(counts(each.drawn[name]) for name in COLUMNS),
                   each.lost_by_safe] for each in compared])
    arguments = table(["Generator", "Arguments"], [
        [f"`{name}`", ", ".join(f"{key} = {value}" for key, value in ARGUMENTS[name][0].items())]
        for name in dict.fromkeys(family(each.variant) for each in compared)])
    return f"""## Repair strategies (RQ3)

Each list and tree variant is repaired with each `--strategy`, compiled, and run {RUNS:,} times from
one seed. A cell has the valid values and, in parentheses, the distinct ones among them. A discard
is not valid. The default generator tosses a coin for `NULL` at each pointer, down to the spec's
greatest depth, and draws any `int`.

"Beyond `safe`" is the share of the exact repair's valid values that the safe repair cannot produce,
going by the `missing` formula that `gamut check` gives for the safe repair. A dash stands for a
program that did not finish, or for no formula in C.

{plot}

{rows}

{arguments}
"""
