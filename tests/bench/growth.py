"""How time and memory grow with the input, and what a run costs once the cache is warm."""
import json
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


def write_file(bench: Bench, text: str) -> Path:
    file = bench.folder() / "large.c"
    file.write_text(f"#include <gamut.h>\n{text}")
    return file


def write_chain(bench: Bench, length: int) -> Path:
    """Each generator rests on the spec of the one before."""
    return write_file(bench, "".join(
        f"/* @coverage exactly result >= {i} && result <= {i + 5}; */\n"
        f"int step{i}(gamut_source *src) {{ return "
        + (f"step{i - 1}(src) + 1" if i else "gamut_range(src, 0, 5)") + "; }\n"
        for i in range(length)))


def write_union(bench: Bench, variants: int) -> Path:
    def each(line: str) -> str:
        return "".join(line.format(i) for i in range(variants))

    return write_file(bench, f"""enum kind {{ {each("KIND_{}, ")} }};
struct message {{ enum kind kind; union {{ {each("int field{}; ")} }} as; }};
/* @coverage covers true; */
struct message any_message(gamut_source *src)
{{
    struct message made;
    switch (made.kind = gamut_range(src, 0, {variants - 1})) {{
    {each("case KIND_{0}: made.as.field{0} = gamut_int(src); break; ")}
    }}
    return made;
}}
""")


def write_includers(bench: Bench, count: int) -> Path:
    folder = bench.folder()
    (folder / "list.h").write_text(f"#include <gamut.h>\n{LIST}" + "".join(
        LIST_GENERATOR.format(n=n).replace("struct list *list_", "static struct list *list_")
        for n in range(10)))
    for file in range(count):
        (folder / f"test_{file}.c").write_text(f'#include "list.h"\nint runs_{file};\n')
    return folder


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
        row("120 includers of ten generators against 12", write_includers(bench, 120),
            write_includers(bench, 12), 12),
        row("A chain of 2,500 specs against 250", write_chain(bench, 2500),
            write_chain(bench, 250), 12),
        row("A union of 3,000 variants against 300", write_union(bench, 3000),
            write_union(bench, 300), 12),
        row("60 branches in sequence against 6", write_branches(bench, 60),
            write_branches(bench, 6), 30)])


def git(bench: Bench, tree: Path, *arguments: str) -> None:
    bench.require(["git", "-c", "user.name=Bench", "-c", "user.email=bench@example.invalid",
                   "-c", "commit.gpgSign=false", "-c", "gc.auto=0", *arguments], tree)


def staged_check(bench: Bench, files: int) -> Run:
    """A commit that changes one generator, in a project whose earlier commits were checked."""
    tree = write_tree(bench, 1, 1)
    names = [f"part{i // 100}/file{i}.c" for i in range(files)]
    for i, name in enumerate(names):
        (tree / name).parent.mkdir(exist_ok=True)
        (tree / name).write_text(f"#include <stdio.h>\nint value{i};\n")
    git(bench, tree, "init", "--initial-branch=main")
    git(bench, tree, "add", ".")
    git(bench, tree, "commit", "--no-verify", "-qm", "Start")
    flags = " ".join(f"-Ivendor/v{i} -DHAVE_V{i}" for i in range(40))
    (tree / "build").mkdir()
    with (tree / "build/compile_commands.json").open("w") as database:
        for name in ["lists_0.c", *names]:  # one at a time: a child starts at this process's size
            database.write(("[" if name == "lists_0.c" else ",") + json.dumps(
                {"directory": str(tree), "file": name, "command": f"cc {flags} -c {name}"}))
        database.write("]")
    command, runs = [bench.gamut, "check", "--staged", "--cache", bench.folder()], []
    for weight in range(1 + bench.repeats):
        (tree / "lists_0.c").write_text(
            '#include "list.h"\n' + LIST_GENERATOR.format(n=weight + 1))
        git(bench, tree, "add", "lists_0.c")
        runs.append(bench.require(command, tree))
    return min(runs[1:], key=lambda run: run.cost.wall)


def hook_table(bench: Bench) -> str:
    runs = {files: staged_check(bench, files) for files in (200, 2000, 20_000)}
    return table(["Compile commands", "Gamut", *RATIOS, "Peak memory"], [
        [f"{files:,}", seconds(run.cost.wall), *ratios(run.cost, runs[200].cost, 3),
         f"{run.cost.megabytes:.0f} MB"] for files, run in runs.items()])


def workflow_table(bench: Bench, tree: Path) -> str:
    def row(work: str, target: float, *arguments: str) -> list[object]:
        command = [str(bench.gamut), "check", *arguments, "--cache", str(cache)]
        bench.run(command, tree)
        run = bench.best(command, tree)
        return [work, run.exit_code, seconds(run.cost.wall), seconds(floor.wall),
                *ratios(run.cost, floor, target)]

    def commit_row(work: str, name: str, text: str) -> list[object]:
        git(bench, tree, "commit", "--allow-empty", "--no-verify", "-m", "Change")
        (tree / name).write_text(text)
        git(bench, tree, "add", name)
        return row(work, 0.25, "--staged")

    cache, floor = bench.folder(), bench.floor(tree / "lists_0.c")
    git(bench, tree, "init", "--initial-branch=main")
    git(bench, tree, "add", ".")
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

A commit that changes one generator, in projects of more and more files, each beside the smallest:

{hook_table(bench)}
"""
