"""RQ4: repair with more components than it needs, and without one that it needs."""
import difflib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from bench.compiled import LIMIT, RUNS, compile_driver, lists_and_trees, repaired
from bench.measure import Bench, Failure, Run, on_every_core
from bench.page import bar_plot, cell, seconds, table
from bench.paper import family, original
from bench.repairs import figures
from bench.speed import tally

EXTRA = 20

# The functions that each complete generator calls, other than itself.
HELPERS = {"unique_list": ["contains"], "even_list": ["any_even"]}
CONSTRUCTORS = {"list": "cons", "tree": "node", "bst": "node", "rbtree": "rbnode"}

# A variant's key component is the first of these that the code cut from it has: its text there, and
# the names that take it away. As in the paper, even numbers lose the product that makes them.
KEY_COMPONENTS = {"any_even(": ["any_even", "*"], " - ": ["-"], "NULL": ["NULL"],
                  "cons(": ["non-NULL"]}


def with_components(bench: Bench, sketch: Path, extra: int) -> Path:
    """A copy that is `using` what it needs and `extra` new functions, half of them generators."""
    name = family(sketch)
    before, _, spec = sketch.read_text().rpartition("/* @coverage")
    for n in range(extra):
        before += (f"int extra_{n}(int a, int b) {{ return a < b ? a : b / {n + 2}; }}\n" if n % 2
                   else f"/* @coverage covers 0 <= result && result <= {n + 1}; */\nint extra_{n}"
                   f"(gamut_source *src) {{ return gamut_range(src, 0, {n + 1}); }}\n")
    using = ", ".join([name, CONSTRUCTORS[name.rpartition("_")[2]], *HELPERS.get(name, []),
                       *(f"extra_{n}" for n in range(extra))])
    return bench.copy_of(sketch, f"{before}/* @coverage using {using};{spec}")


def extra_row(sketch: Path, runs: Sequence[Run]) -> list[object]:
    fewest, most = runs
    return [f"`{sketch.stem}`", "; ".join(run.quality for run in runs),
            *("; ".join(cell(figures(run)[count]) for run in runs)
              for count in ("queries", "terms")),
            "; ".join(seconds(run.cost.wall) for run in runs),
            f"{most.cost.wall / fewest.cost.wall - 1:+.0%}"]


def extra_section(bench: Bench, variants: Sequence[Path], plots: Path) -> str:
    runs = {sketch: [bench.report("repair", with_components(bench, sketch, extra), "--generator",
                                  family(sketch)) for extra in (0, EXTRA)]
            for sketch in variants if sketch.stem.endswith("_sketch")}
    if not runs:
        raise Failure("none of the variants is a sketch")
    rows = table(["Sketch", "Quality", "Queries", "Terms", "Time", "Change in time"],
                 [extra_row(*each) for each in runs.items()])
    plot = bar_plot(plots / "extra-components.svg", "Seconds to repair",
                    [sketch.stem for sketch in runs],
                    {title: [pair[i].cost.wall for pair in runs.values()]
                     for i, title in enumerate(["Only what it needs", f"{EXTRA} more"])})
    return f"""
Each sketch is repaired `using` only the functions that the complete generator calls, and then with
{EXTRA} useless ones as well, half of them generators. A cell has both figures, in that order.

{rows}

{plot}
"""


def key_component(variant: Path) -> list[str]:
    whole, rest = (file.read_text().splitlines() for file in (original(variant), variant))
    cut = "\n".join(line[1:] for line in difflib.ndiff(whole, rest) if line.startswith("-"))
    return next(names for text, names in KEY_COMPONENTS.items() if text in cut)


@dataclass(frozen=True)
class Patched:
    quality: str
    valid: int | None


def patched(bench: Bench, variant: Path, *options: str) -> Patched:
    file, run = repaired(bench, variant, *options)
    if "repair" not in run.last:
        return Patched(run.quality, None)
    drawn = bench.run([*compile_driver(bench, "draw", file), "repaired", RUNS], limit=LIMIT)
    return Patched(run.quality, drawn.output.count("\n") if drawn.exit_code == 0 else None)


def without_key(bench: Bench, variant: Path) -> tuple[Patched, Patched]:
    """The patch that is found without the key component, and the default generator's."""
    return (patched(bench, variant, *(f"--without={name}" for name in key_component(variant))),
            patched(bench, variant, "--strategy=complete"))


def missing_section(bench: Bench, variants: Sequence[Path], plots: Path) -> str:
    found, lost = on_every_core(partial(without_key, bench), lists_and_trees(variants))
    pairs = list(found.values())
    other = [(ours, default) for ours, default in pairs if ours.quality in ("exact", "approximate")]
    better = sum((ours.valid or 0) > (default.valid or 0) for ours, default in other)
    rows = table(["Variant", "Without", "Quality", "Valid", "Valid with the default"], [
        [f"`{variant.stem}`", ", ".join(f"`{name}`" for name in key_component(variant)),
         ours.quality, ours.valid, default.valid] for variant, (ours, default) in found.items()])
    plot = bar_plot(plots / "missing-component.svg", f"Valid values in {RUNS:,} runs",
                    [variant.stem for variant in found],
                    {title: [pair[i].valid for pair in pairs] for i, title in
                     enumerate(["Without the key component", "Patched with the default"])})
    return f"""
Each list and tree variant is repaired `--without` a key component of the code that was cut from it,
within {LIMIT} s. That gives {tally([ours.quality for ours, _ in pairs])}. The paper counts a patch
that differs from the default generator's, and has 21 of 44. By that count Gamut has
**{len(other)} of {len(pairs)}**, and {better} of those give more valid values in {RUNS:,} runs than
the patch of `--strategy complete`. The paper names its removed component for only three variants,
so the choices differ. `non-NULL` is the constructor of a node. A dash stands for no patch, or for
runs that overflow the stack or do not end.
{lost}
{rows}

{plot}
"""
