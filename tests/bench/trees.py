"""RQ5: the time to get red-black trees from a repaired generator, a filter, and a solver."""
import random
from collections.abc import Callable

from bench.compiled import ARGUMENTS, CPU_LIMIT, compile_driver, repaired
from bench.measure import PAPER, Bench, Command, run_once
from bench.page import seconds, table

COUNTS = (1_000, 10_000)
HEIGHT, DEPTH = ARGUMENTS["rbtree"][0]["height"], ARGUMENTS["rbtree"][1]


def solver_script(count: int) -> str:
    """Asks for `count` trees. Node n has the children 2n and 2n + 1, and `blacks` is its height.

    A random key at the root keeps the answers apart.
    """
    nodes, lines = range(1, 2 ** DEPTH), ["(set-option :smt.phase_selection 5)"]
    for n in range(1, 2 ** (DEPTH + 1)):
        lines += [f"(declare-const {name}{n} {sort})" for name, sort in
                  (("here", "Bool"), ("red", "Bool"), ("key", "Int"), ("blacks", "Int"))]
        lines.append(f"(assert (or here{n} (and (not red{n}) (= blacks{n} 0))))")
        if n not in nodes:
            lines.append(f"(assert (not here{n}))")
    for child in range(2, 2 ** (DEPTH + 1)):
        n = child // 2
        lines.append(f"(assert (ite here{n} (= blacks{n} (+ blacks{child} (ite red{n} 0 1)))"
                     f" (not here{child})))(assert (not (and red{n} red{child})))")
    lines.append(f"(assert (= blacks1 {HEIGHT}))")
    fields, keys = " ".join(f"here{n} red{n} key{n}" for n in nodes), random.Random(1)
    lines += [f"(push)(assert (= key1 {keys.getrandbits(31)}))"
              f"(check-sat)(get-value ({fields}))(pop)" for _ in range(count)]
    return "\n".join(lines)


def solver_command(bench: Bench, count: int) -> Command:
    script = bench.folder() / "trees.smt2"
    script.write_text(solver_script(count))
    return ["z3", script]


def row(method: str, command: Callable[[int], Command]) -> list[object]:
    runs = [run_once(command(count), cpu_limit=3 * CPU_LIMIT) for count in COUNTS]
    return [method, *(seconds(run.cost.cpu) if run.exit_code == 0 else
                      f"unfinished after {seconds(run.cost.cpu)}" for run in runs)]


def section(bench: Bench) -> str:
    file, repair = repaired(bench, PAPER / "rbtree_sketch.c", "exact")
    program = compile_driver(file)

    def compiled(generator: str) -> Callable[[int], Command]:
        return lambda count: [program, generator, str(2 ** 62), str(count)]

    rows = table(["Method", *(f"{count:,} trees" for count in COUNTS)], [
        row(f"The repaired sketch ({repair.quality}), compiled", compiled("repaired")),
        row("The default generator, filtered", compiled("default")),
        row("One Z3 query for each tree", lambda count: solver_command(bench, count))])
    return f"""## Repair against solving at run time (RQ5)

CPU time to get valid red-black trees of black height {HEIGHT}. Z3 is given the invariants over the
{2 ** DEPTH - 1} positions that such a tree can fill, and then a random root key for each tree.

{rows}
"""
