"""RQ3: what the exact, complete and safe repairs give when they are compiled and run."""
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from bench.compiled import (RUNS, SIZINGS, compile_driver, count_beyond, distinct,
                            lists_and_trees, repaired, valid_values)
from bench.measure import Bench, on_every_core
from bench.page import bar_plot, table
from bench.paper import family

STRATEGIES = ("exact", "complete", "safe")
GENERATORS = (*STRATEGIES, "default")


@dataclass
class Compared:
    """By generator. A strategy that gave no patch is absent."""
    valid: dict[str, int] = field(default_factory=dict)
    distinct: dict[str, int] = field(default_factory=dict)
    beyond_safe: float | None = None  # percent


def compare(bench: Bench, variant: Path) -> Compared:
    files, qualities, values = {}, {}, {}
    for strategy in STRATEGIES:
        files[strategy], run = repaired(bench, variant, "--strategy", strategy)
        qualities[strategy] = run.quality
        draw = compile_driver(bench, "draw", files[strategy])
        if "repair" in run.last:
            values[strategy] = valid_values(bench, draw)
    values["default"] = valid_values(bench, draw, "default")
    compared = Compared({name: len(lines) for name, lines in values.items()},
                        {name: distinct(lines) for name, lines in values.items()})
    if values.get("exact") and "safe" in values:
        has_gap = qualities["safe"] == "safe"
        beyond = has_gap and count_beyond(bench, files["safe"], values["safe"], values["exact"])
        compared.beyond_safe = 100 * beyond / len(values["exact"])
    return compared


def row(variant: Path, compared: Compared) -> list[object]:
    return [f"`{variant.stem}`",
            *(f"{compared.valid[name]:,} ({compared.distinct[name]:,})"
              if name in compared.valid else "no patch" for name in GENERATORS),
            None if compared.beyond_safe is None else f"{compared.beyond_safe:.1f}%"]


def losses(compared: Sequence[Compared]) -> str:
    def wins(name: str) -> int:
        return sum(each.valid.get(name, 0) > each.valid.get("exact", 0) for each in compared)

    return (f"Of {len(compared)} variants, `complete` gives more valid values than `exact` on "
            f"{wins('complete')}, `safe` on {wins('safe')}, and the default generator on "
            f"{wins('default')}. The `safe` repair cannot produce some of the exact one's values "
            f"on {sum(bool(each.beyond_safe) for each in compared)}.")


def sizes_table(variants: Sequence[Path]) -> str:
    return table(["Generator", "`size`", "Other arguments"], [
        [f"`{name}`", f"0 to {SIZINGS[name].largest}",
         ", ".join(f"`{key} = {value}`" for key, value in SIZINGS[name].arguments.items()
                   if key != "size")]
        for name in dict.fromkeys(map(family, variants))])


def section(bench: Bench, variants: Sequence[Path], plots: Path) -> str:
    found, lost = on_every_core(partial(compare, bench), lists_and_trees(variants))
    names, compared = [variant.stem for variant in found], list(found.values())
    valid = bar_plot(plots / "valid-values.svg", f"Valid values in {RUNS:,} runs", names,
                     {name: [each.valid.get(name) for each in compared] for name in GENERATORS})
    different = bar_plot(plots / "distinct-values.svg", "Distinct valid values", names, {
        name: [each.distinct.get(name) for each in compared] for name in GENERATORS})
    beyond = bar_plot(plots / "beyond-safe.svg", "Percent of the exact repair's values", names,
                      {"Beyond the safe repair": [each.beyond_safe for each in compared]})
    rows = table(["Variant", "`exact`", "`complete`", "`safe`", "Default", "Beyond `safe`"],
                 [row(*each) for each in found.items()])
    return f"""
Each list and tree variant is repaired with each `--strategy`, compiled, and run {RUNS:,} times from
one seed. A cell has the valid values and, in parentheses, the distinct ones among them. A discard
is not valid. {losses(compared)}

"Beyond `safe`" is the share of the exact repair's valid values that no run of the safe repair gives
for the same arguments. It is 0 where the safe repair is proved complete. Elsewhere a search of the
compiled code's runs decides each value, one call at a time, drawing the value's own keys. That
search must first find a run for every value that the safe repair did give.
{lost}
{rows}

{valid}

{different}

{beyond}

Each run draws a `size` evenly from the range below. The paper's go further: lists to 10,000, though
mostly short, and trees to 12. The default generator draws a size of its own and any `int`s. It
makes a list of that length, or tosses a coin for a leaf at each node down to that depth.

{sizes_table(list(found))}
"""
