"""The paper's list and tree generators, patched, compiled and run."""
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from bench.measure import ROOT, Bench, Run, run_once
from bench.paper import family

DRIVER = Path(__file__).resolve().parent / "driver/draw.c"
CPU_LIMIT = 5

# Each generator's arguments, in order, and the depth of the deepest value that they allow.
ARGUMENTS: dict[str, tuple[dict[str, int], int]] = {
    "sized_list": ({"size": 5}, 5),
    "duplicate_list": ({"size": 5, "item": 7}, 5),
    "unique_list": ({"size": 5}, 5),
    "sorted_list": ({"size": 3, "least": 0}, 3),
    "even_list": ({"size": 5}, 6),
    "sized_tree": ({"size": 4}, 4),
    "complete_tree": ({"size": 3}, 3),
    "bst": ({"size": 4, "lo": 0, "hi": 100}, 4),
    "rbtree": ({"fuel": 5, "under_red": 0, "height": 2}, 5),
}


@dataclass(frozen=True)
class Drawn:
    """The hashes of the valid values that a generator gave, and of their outlines."""
    values: list[str]
    outlines: list[str]


def repaired(bench: Bench, variant: Path, strategy: str, text: str = "") -> tuple[Path, Run]:
    """A copy of the variant, or of `text` in its place, after the repair."""
    copy = bench.copy_of(variant, text)
    command = bench.command("repair", copy.name, "--write", "--strategy", strategy)
    return copy, run_once(command, copy.parent, cpu_limit=4 * CPU_LIMIT)


def compile_driver(file: Path) -> Path:
    name = family(file)
    arguments, depth = ARGUMENTS[name]
    covers = re.findall(r"covers\s+([^;]*);", file.read_text())[-1]
    macros = {"ARGUMENTS": " ".join(f"int {key} = {value};" for key, value in arguments.items()),
              "CALL": f"{name}(src, {', '.join(arguments)})",
              "DEPTH": str(depth),
              "VALID": re.sub(r"\n \*", "", covers)}
    (file.parent / "case.h").write_text(f'#include "{file.name}"\n' + "".join(
        f"#define {macro} {text}\n" for macro, text in macros.items()))
    program = file.with_suffix("")
    subprocess.run(["cc", "-O1", "-I", ROOT / "include", "-I", file.parent, DRIVER, "-o", program],
                   check=True)
    return program


def draw(program: Path, generator: str, runs: int) -> Drawn | None:
    """None if the program crashes or takes too long."""
    run = run_once([program, generator, str(runs)], cpu_limit=CPU_LIMIT)
    hashes = run.output.split()
    return Drawn(hashes[::2], hashes[1::2]) if run.exit_code == 0 else None
