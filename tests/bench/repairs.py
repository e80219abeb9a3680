"""RQ1 and RQ2: the repairs beside the paper's figures."""
import re
from collections.abc import Sequence
from pathlib import Path

from bench.measure import Bench, Run
from bench.page import bar_plot, cell, seconds, table
from bench.paper import published

SCAFFOLDING = re.compile(r"struct \w+ \**|\b(?:return|int|unsigned|bool|const|else|src)\b")
NODE = re.compile(r"\w+|->|&&|\|\||[<>=!]=?|[-+*/%?]")


def size(diff: str) -> int:
    """The names, constants, operators and `if`s that a patch adds."""
    added = "\n".join(line[1:] for line in diff.splitlines()
                      if line.startswith("+") and not line.startswith(("+++", "+#")))
    return len(NODE.findall(SCAFFOLDING.sub(" ", added)))


def figures(run: Run) -> dict[str, int | None]:
    """By the columns of published.tsv."""
    repair, stats = run.last.get("repair", {}), run.last["stats"]
    return {"holes": repair.get("holes"), "repair_size": size(repair["diff"]) if repair else None,
            "queries": stats.get("solver_queries"), "terms": repair.get("terms")}


def row(name: str, run: Run, paper: dict[str, str]) -> list[object]:
    return [f"`{name}`", run.quality,
            *(f"{cell(ours)} ({int(paper[column]):,})" for column, ours in figures(run).items()),
            f"{run.cost.wall:.2f} ({paper['total_s']})"]


def losses(runs: dict[str, Run], paper: dict[str, dict[str, str]]) -> str:
    def more(column: str) -> int:
        return sum((figures(run)[column] or 0) > int(paper[name][column])
                   for name, run in runs.items())

    slower = sum(run.cost.wall > float(paper[name]["total_s"]) for name, run in runs.items())
    return (f"Gamut takes longer than Cobb on {slower} of them, makes more queries on "
            f"{more('queries')}, and enumerates more terms on {more('terms')}.")


def section(bench: Bench, variants: Sequence[Path], plots: Path) -> str:
    paper = published()
    runs = {variant.stem: bench.report("repair", variant) for variant in variants}
    ours = [run.cost.wall for run in runs.values()]
    theirs = [float(paper[name]["total_s"]) for name in runs]
    exact = [name for name, run in runs.items() if run.quality == "exact"]
    plot = bar_plot(plots / "repair-time.svg", "Seconds to repair", list(runs),
                    {"Gamut, here": ours, "Cobb, on an M1": theirs}, is_logarithmic=True)
    rows = table(["Variant", "Quality", "Holes", "Repair size", "Queries", "Terms", "Seconds"],
                 [row(name, run, paper[name]) for name, run in runs.items()])
    return f"""
{len(exact)} of {len(runs)} variants get an exact patch, and among them are
{sum(name.endswith("_sketch") for name in exact)} of
{sum(name.endswith("_sketch") for name in runs)} sketches. The repairs take {seconds(sum(ours))}
here. The paper reports {sum(theirs):,.0f} s for Cobb, which is {sum(theirs) / sum(ours):.0f} times
as long. {losses(runs, paper)}

**The machines differ**, and so do the languages: the paper's figures, in parentheses, are for OCaml
generators on a 2020 M1 laptop. The counts are near kin, not the same measure. A hole is a place at
which the patch puts new code. Gamut's size is the names, constants, operators and `if`s on the
added lines, and Cobb's is AST nodes in A-normal form. Gamut's queries include the check and the
proof of the patch. Terms are the candidates that the search enumerates.

{plot}

{rows}
"""
