"""How time and memory grow with the input, and what a run costs once the cache is warm."""
from collections.abc import Sequence
from pathlib import Path

from bench.measure import Bench, Run
from bench.page import seconds, table
from bench.speed import RATIOS, judged, ratios, tally

MEMORY_SLACK = 0.05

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


def verdicts(run: Run) -> str:
    return tally([entry["status"] for entry in run.generators or [run.last]])


def write_tree(bench: Bench, files: int, in_each: int = 10) -> Path:
    """A folder of files of generators, no two alike."""
    folder = bench.folder()
    (folder / "list.h").write_text(f"#include <gamut.h>\n{LIST}")
    for file in range(files):
        (folder / f"lists_{file}.c").write_text('#include "list.h"\n' + "".join(
            LIST_GENERATOR.format(n=in_each * file + n) for n in range(in_each)))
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
                judged(f"{more.cost.megabytes:.0f} MB; {fewer.cost.megabytes:.0f} MB",
                       more.cost.megabytes <= (1 + MEMORY_SLACK) * fewer.cost.megabytes)]

    return table(["Work", "Outcome", "Gamut", *RATIOS, "Peak memory"], [
        row("1,000 generators against 100, ten to a file", tree, write_tree(bench, 10), 12),
        row("Likewise, all in one file", write_tree(bench, 1, 1000), write_tree(bench, 1, 100), 12),
        row("60 branches in sequence against 6", write_branches(bench, 60),
            write_branches(bench, 6), 30)])


def workflow_table(bench: Bench, tree: Path) -> str:
    def git(*arguments: str) -> None:
        bench.require(["git", "-c", "user.name=Bench", "-c", "user.email=bench@example.invalid",
                       "-c", "commit.gpgSign=false", *arguments], tree)

    def row(work: str, target: float, *arguments: str) -> list[object]:
        command = [str(bench.gamut), "check", *arguments, "--cache", str(cache)]
        bench.run(command, tree)
        run = bench.best(command, tree)
        return [work, run.exit_code, seconds(run.cost.wall), seconds(floor.wall),
                *ratios(run.cost, floor, target)]

    def commit_row(work: str, name: str, text: str) -> list[object]:
        git("commit", "--allow-empty", "--no-verify", "-m", "Change")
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


def section(bench: Bench, _variants: Sequence[Path], _plots: Path) -> str:
    tree = write_tree(bench, 100)
    return f"""
Each ratio is that of the larger input to the smaller, with `--no-cache -j 1`. The larger should
take no more memory in one worker, to within {MEMORY_SLACK:.0%}.

{scale_table(bench, tree)}

With the cache warm, and the commits checked by `gamut check --staged`:

{workflow_table(bench, tree)}
"""
