"""RQ5: the time to get red-black trees from a repaired generator, a filter, and a solver."""
import random
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.compiled import compile_driver, repaired
from bench.measure import PAPER, Bench, Command, Failure
from bench.page import bar_plot, seconds, table

COUNTS = (1_000, 10_000)
HEIGHTS = (1, 2, 3)
LIMITS = (10, 90)


@dataclass(frozen=True)
class Method:
    name: str
    command: Callable[[int, int], Command]  # from a black height and a count
    count_trees: Callable[[str, int], int]  # from its output and the black height


@dataclass(frozen=True)
class Timed:
    wanted: int
    found: int
    wall: float

    @property
    def estimate(self) -> float | None:
        return self.wall * max(self.wanted / self.found, 1) if self.found else None

    def __str__(self) -> str:
        if self.found >= self.wanted:
            return seconds(self.wall)
        rest = f" (about {self.estimate:,.0f} s)" if self.estimate else ""
        return f"{self.found:,} in {self.wall:.0f} s{rest}"


def solver_script(height: int, count: int) -> str:
    """Asks for `count` trees. Node n has the children 2n and 2n + 1, and `blacks` is its height.

    A random key at the root keeps the answers apart.
    """
    nodes, lines = range(1, 2 ** (2 * height + 1)), ["(set-option :smt.phase_selection 5)"]
    for n in range(1, 2 * nodes.stop):
        lines += [f"(declare-const {name}{n} {sort})" for name, sort in
                  (("here", "Bool"), ("red", "Bool"), ("key", "Int"), ("blacks", "Int"))]
        lines.append(f"(assert (or here{n} (and (not red{n}) (= blacks{n} 0))))")
        if n not in nodes:
            lines.append(f"(assert (not here{n}))")
    for child in range(2, 2 * nodes.stop):
        n = child // 2
        lines.append(f"(assert (ite here{n} (= blacks{n} (+ blacks{child} (ite red{n} 0 1)))"
                     f" (not here{child})))(assert (not (and red{n} red{child})))")
    lines.append(f"(assert (= blacks1 {height}))")
    fields, keys = " ".join(f"here{n} red{n} key{n}" for n in nodes), random.Random(1)
    lines += [f"(push)(assert (= key1 {keys.getrandbits(31)}))"
              f"(check-sat)(get-value ({fields}))(pop)" for _ in range(count)]
    return "\n".join(lines)


def is_red_black(facts: set[str], n: int, height: int) -> bool:
    if f"here{n}" not in facts:
        return height == 0
    is_red = f"red{n}" in facts
    return all(not (is_red and f"red{child}" in facts)
               and is_red_black(facts, child, height - (not is_red))
               for child in (2 * n, 2 * n + 1))


def count_models(output: str, height: int) -> int:
    models = [model for model in output.split("sat\n")[1:] if model.endswith("))\n")]
    if not all(is_red_black(set(re.findall(r"(\w+) true", model)), 1, height) for model in models):
        raise Failure("Z3 gave a tree that is not red-black")
    return len(models)


def methods(bench: Bench, draw: Command) -> list[Method]:
    def compiled(name: str, generator: str) -> Method:
        return Method(name, lambda height, count: [*draw, generator, 2 ** 62, count, height],
                      lambda output, _: output.count("\n"))

    def solver(height: int, count: int) -> Command:
        script = bench.folder() / "trees.smt2"
        script.write_text(solver_script(height, count))
        return ["z3", script]

    return [compiled("Repaired and compiled", "repaired"),
            compiled("Generate and filter", "default"),
            Method("Z3 for each tree", solver, count_models)]


def measure(bench: Bench, method: Method, height: int) -> list[Timed]:
    """A method that was stopped short of one count is not run for a larger one."""
    times: list[Timed] = []
    for count, limit in zip(COUNTS, LIMITS):
        if times and times[-1].found < times[-1].wanted:
            times.append(Timed(count, times[-1].found, times[-1].wall))
            continue
        run = bench.run(method.command(height, count), limit=limit)
        if run.has_ended and run.exit_code != 0:
            raise Failure(f"{method.name}: exit code {run.exit_code}\n{run.errors}")
        times.append(Timed(count, method.count_trees(run.output, height), run.cost.wall))
    return times


def section(bench: Bench, _variants: Sequence[Path], plots: Path) -> str:
    file, repair = repaired(bench, PAPER / "rbtree_sketch.c")
    if "repair" not in repair.last:
        raise Failure(f"rbtree_sketch: {repair.quality}")
    times = {method.name: [timed for height in HEIGHTS for timed in measure(bench, method, height)]
             for method in methods(bench, compile_driver(bench, "draw", file))}
    tasks = [(height, count) for height in HEIGHTS for count in COUNTS]
    rows = table(["Black height", "Trees", *times],
                 [[*task, *cells] for task, *cells in zip(tasks, *times.values())])
    plot = bar_plot(plots / "red-black-trees.svg", "Seconds, measured or at the measured rate",
                    [f"{count:,} of height {height}" for height, count in tasks],
                    {name: [timed.estimate for timed in cells] for name, cells in times.items()},
                    is_logarithmic=True)
    return f"""
The time of one run that prints valid red-black trees. The generator is `rbtree_sketch` with its
{repair.quality} patch, whose repair is paid for once. The filter runs the default generator of RQ3.
Z3 stands in for the paper's Luck: one process gets the invariants over every position that such a
tree can fill, and then a query with a random root key for each tree. A run is stopped after
{LIMITS[0]} s for {COUNTS[0]:,} trees and {LIMITS[1]} s for more, where the paper allows 5 minutes.
Its cell then has the trees that it found, and the time that all would take at that rate. A method
that is stopped short of {COUNTS[0]:,} is not run for more.

{rows}

{plot}
"""
