"""RQ1 and RQ2: the repairs beside the paper's figures."""
from pathlib import Path

from bench.page import bar_plot, seconds, table
from bench.paper import Measured, published


def changed_lines(diff: str, sign: str) -> int:
    return sum(line.startswith(sign) and not line.startswith(sign * 3)
               for line in diff.splitlines())


def row(measured: Measured, paper: dict[str, str]) -> list[object]:
    entry = measured.run.last
    repair, stats = entry.get("repair", {}), entry["stats"]
    diff = repair.get("diff", "")
    return [f"`{measured.file.stem}`", measured.run.quality,
            f"{repair.get('holes', '-')} ({paper['holes']})",
            f"+{changed_lines(diff, '+')} -{changed_lines(diff, '-')} ({paper['repair_size']})",
            f"{stats.get('solver_queries', '-')} ({paper['queries']})",
            f"{stats.get('terms', '-')} ({paper['terms']})",
            f"{measured.run.cost.wall:.2f} ({paper['total_s']})"]


def section(repairs: list[Measured], plots: Path) -> str:
    paper = published()
    ours = [each.run.cost.wall for each in repairs]
    theirs = [float(paper[each.file.stem]["total_s"]) for each in repairs]
    plot = bar_plot(plots / "repair-time.svg", "Seconds to repair",
                    [each.file.stem for each in repairs],
                    {"Gamut, here": ours, "Cobb, on an M1": theirs}, is_logarithmic=True)
    header = ["Variant", "Quality", "Holes", "Lines (AST nodes)", "Queries", "Terms", "Seconds"]
    rows = table(header, [row(each, paper[each.file.stem]) for each in repairs])
    return f"""## Repairs beside the paper's (RQ1, RQ2)

The {len(repairs)} repairs take {seconds(sum(ours))} here. The paper reports {sum(theirs):,.0f} s
for Cobb. **The machines differ**, and so do the languages: the paper's figures, in parentheses, are
for OCaml generators on a 2020 M1 laptop. Gamut's size is the lines that its patch adds and removes,
and the paper's is AST nodes, so those two do not compare. Gamut's queries include the proof of the
patched file.

{plot}

{rows}
"""
