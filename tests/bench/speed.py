"""Gamut's time and memory, as ratios to a parse by clang and between sizes of input."""
import subprocess
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from bench.measure import Bench, Cost, Run, run_once
from bench.page import seconds, table
from bench.paper import Measured

RATIOS = ["Wall ratio", "CPU ratio", "Target"]

LIST = """struct list { int head; struct list *tail; };
static inline int length(const struct list *list) { return list ? 1 + length(list->tail) : 0; }
static inline struct list *cons(gamut_source *src, int head, struct list *tail)
{
    struct list *cell = gamut_alloc(src, sizeof *cell);
    *cell = (struct list){head, tail};
    return cell;
}
"""

LIST_GENERATOR = """
/* @coverage requires size >= 0; covers length(result) <= size; */
struct list *list_{n}(gamut_source *src, int size)
{{
    if (size == 0 || gamut_weighted(src, 1, {n} + 1))
        return NULL;
    int head = gamut_int(src);
    return cons(src, head, list_{n}(src, size - 1));
}}
"""


def ratios(cost: Cost, base: Cost, target: float) -> list[str]:
    wall = cost.wall / base.wall
    return [f"{wall:.2f}", f"{cost.cpu / base.cpu:.2f}",
            f"{target:g}" + ("" if wall <= target else " (missed)")]


def tally(outcomes: Sequence[str]) -> str:
    return ", ".join(f"{count:,} {name}" for name, count in Counter(outcomes).most_common())


def verdicts(run: Run) -> str:
    return tally([entry["status"] for entry in run.generators]) or f"exit {run.exit_code}"


def total_row(work: str, measured: Sequence[Measured], outcome: Callable[[Run], str],
              target: float) -> list[object]:
    cost = sum((each.run.cost for each in measured), Cost())
    floor = sum((each.floor for each in measured), Cost())
    return [work, tally([outcome(each.run) for each in measured]), seconds(cost.wall),
            seconds(floor.wall), *ratios(cost, floor, target), f"{cost.megabytes:.0f} MB"]


def worst_row(work: str, measured: Sequence[Measured], outcome: Callable[[Run], str],
              target: float) -> list[object]:
    worst = max(measured, key=lambda each: each.run.cost.wall / each.floor.wall)
    return total_row(f"{work}: `{worst.file.stem}`", [worst], outcome, target)


def paper_table(proofs: list[Measured], refutations: list[Measured],
                repairs: list[Measured]) -> str:
    def status(run: Run) -> str:
        return str(run.last["status"])

    def quality(run: Run) -> str:
        return run.quality

    return table(["Work", "Outcome", "Gamut", "Floor", *RATIOS, "Peak memory"], [
        total_row(f"Check the paper's {len(proofs)} generators", proofs, status, 2),
        total_row(f"Check its {len(refutations)} variants", refutations, status, 3),
        worst_row("The costliest check", proofs + refutations, status, 3),
        total_row(f"Repair the {len(repairs)} variants", repairs, quality, 6),
        worst_row("The costliest repair", repairs, quality, 20)])


def write_tree(bench: Bench, files: int) -> Path:
    """A folder of files with ten generators each, no two alike."""
    folder = bench.folder()
    (folder / "list.h").write_text(f"#include <gamut.h>\n{LIST}")
    for file in range(files):
        (folder / f"lists_{file}.c").write_text('#include "list.h"\n' + "".join(
            LIST_GENERATOR.format(n=10 * file + n) for n in range(10)))
    return folder


def write_branches(bench: Bench, count: int) -> Path:
    """A generator with 2^count paths, each of which gives a value that no other does."""
    file = bench.folder() / "flags.c"
    branches = "".join(f"    if (gamut_bool(src))\n        flags |= 1ULL << {bit};\n"
                       for bit in range(count))
    file.write_text(f"#include <gamut.h>\n/* @coverage covers result < 1ULL << {count}; */\n"
                    f"uint64_t flags(gamut_source *src)\n{{\n    uint64_t flags = 0;\n{branches}"
                    "    return flags;\n}\n")
    return file


def scale_table(bench: Bench, tree: Path) -> str:
    def row(work: str, large: Path, small: Path, target: float) -> list[object]:
        more, fewer = bench.report("check", large), bench.report("check", small)
        return [work, f"{verdicts(more)}; {verdicts(fewer)}",
                f"{seconds(more.cost.wall)}; {seconds(fewer.cost.wall)}",
                *ratios(more.cost, fewer.cost, target),
                f"{more.cost.megabytes:.0f} MB; {fewer.cost.megabytes:.0f} MB"]

    return table(["Work", "Outcome", "Gamut", *RATIOS, "Peak memory"], [
        row("1,000 generators against 100, ten to a file", tree, write_tree(bench, 10), 12),
        row("60 branches in sequence against 6", write_branches(bench, 60),
            write_branches(bench, 6), 30)])


def workflow_table(bench: Bench, tree: Path) -> str:
    def git(*arguments: str) -> None:
        subprocess.run(["git", "-c", "user.name=Bench", "-c", "user.email=bench@example.invalid",
                        *arguments], cwd=tree, check=True, stdout=subprocess.DEVNULL)

    def row(work: str, target: float, *arguments: str) -> list[object]:
        command = [str(bench.gamut), "check", *arguments, "--cache", str(cache)]
        run_once(command, tree)
        run = bench.best(command, tree)
        return [work, run.exit_code, seconds(run.cost.wall), seconds(floor.wall),
                *ratios(run.cost, floor, target)]

    def commit_row(work: str, name: str, text: str) -> list[object]:
        git("commit", "--allow-empty", "-m", "Change")
        (tree / name).write_text(text)
        git("add", name)
        return row(work, 0.25, "--staged")

    cache, floor = bench.folder(), bench.floor(tree / "lists_0.c")
    git("init", "--initial-branch=main")
    git("add", ".")
    return table(["Work", "Exit code", "Gamut", "Floor of one file", *RATIOS], [
        row("An unchanged tree of 1,000 generators in 100 files", 1, "."),
        commit_row("A commit to that tree with no C in it", "notes.txt", "Notes\n"),
        commit_row("A commit with a C file that has no generator", "zero.c", "int zero;\n")])


def section(bench: Bench, proofs: list[Measured], refutations: list[Measured],
            repairs: list[Measured]) -> str:
    tree = write_tree(bench, 100)
    return f"""## Speed

The floor is `clang-19 -fsyntax-only` on the same files in the same run, since a tool built on
libclang has to parse them too. Each file gets a process of its own, with `--no-cache -j 1`. A
target is the most that the wall ratio should be. One worker should stay under 300 MB.

{paper_table(proofs, refutations, repairs)}

How the time grows with the input:

{scale_table(bench, tree)}

With the cache warm, and the commits checked by `gamut check --staged`:

{workflow_table(bench, tree)}
"""
