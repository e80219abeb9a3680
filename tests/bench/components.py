"""RQ4: repair with more components than it needs, and with fewer."""
from collections import Counter
from pathlib import Path

from bench.measure import Bench, Run, run_once
from bench.page import seconds, table
from bench.paper import family, variants

EXTRA = 20

# The functions that each complete generator calls, other than itself and its constructor.
HELPERS = {"unique_list": ["contains"], "even_list": ["any_even"]}
CONSTRUCTORS = {"list": ["cons"], "tree": ["node"], "bst": ["node"], "rbtree": ["rbnode"]}


def constructors(variant: Path) -> list[str]:
    return CONSTRUCTORS[family(variant).rpartition("_")[2]]


def needed(variant: Path) -> list[str]:
    return [family(variant), *constructors(variant), *HELPERS.get(family(variant), [])]


def with_components(bench: Bench, variant: Path, names: list[str], extra: int = 0) -> Path:
    """A copy whose last spec is `using` those names and `extra` new functions, half generators."""
    before, _, spec = variant.read_text().rpartition("/* @coverage")
    for n in range(extra):
        before += (f"int extra_{n}(int a, int b) {{ return a < b ? a : b / {n + 2}; }}\n" if n % 2
                   else f"/* @coverage covers 0 <= result && result <= {n + 1}; */\nint extra_{n}"
                   f"(gamut_source *src) {{ return gamut_range(src, 0, {n + 1}); }}\n")
    using = ", ".join(names + [f"extra_{n}" for n in range(extra)])
    return bench.copy_of(variant, f"{before}/* @coverage using {using};{spec}")


def effort(run: Run) -> str:
    return f"{run.quality}, {run.last['stats'].get('terms', 0):,} terms, {seconds(run.cost.wall)}"


def extra_row(bench: Bench, sketch: Path) -> list[object]:
    fewest, most = (bench.report("repair", with_components(bench, sketch, needed(sketch), extra),
                                 "--generator", family(sketch)) for extra in (0, EXTRA))
    return [f"`{sketch.stem}`", effort(fewest), effort(most),
            f"{most.cost.wall / fewest.cost.wall:.2f}"]


def missing_table(bench: Bench, files: list[Path]) -> str:
    qualities: dict[str, Counter[str]] = {}
    for file in files:
        copy = with_components(bench, file, [family(file)])
        run = run_once(bench.command("repair", copy, "--generator", family(file)))
        qualities.setdefault(family(file), Counter())[run.quality] += 1
    qualities["all"] = sum(qualities.values(), Counter())
    columns = ("exact", "approximate", "fallback", "no patch")
    return table(["Variants of", *columns], [[name, *(counts[column] for column in columns)]
                                             for name, counts in qualities.items()])


def section(bench: Bench, lists_and_trees: list[Path]) -> str:
    sketches = [file for file in variants() if file.stem.endswith("_sketch")]
    extra = table(["Sketch", "Only what it needs", f"{EXTRA} more", "Time ratio"],
                  [extra_row(bench, sketch) for sketch in sketches])
    return f"""## Components (RQ4)

Each sketch is repaired `using` only the functions that the complete generator calls, and then with
{EXTRA} useless ones as well, half of them generators.

{extra}

Next, each of the {len(lists_and_trees)} list and tree variants is repaired `using` nothing but
itself. The paper removes one key component from each, and still beats the default generator on 21
of 44. This test is the milder of the two: `using` cannot take away a constructor, an operator or a
draw, as the paper does.

{missing_table(bench, lists_and_trees)}
"""
