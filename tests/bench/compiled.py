"""The paper's list and tree generators, patched, compiled and run."""
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from bench.measure import ROOT, Bench, Command, Failure, Run
from bench.paper import family

DRIVERS = Path(__file__).resolve().parent / "driver"
RUNS = 20_000
LIMIT = 20
CAPPED = ["prlimit", f"--as={2 ** 31}", "--core=0"]
MOST_REACH = 3


@dataclass(frozen=True)
class Sizing:
    """How a generator is called. The texts are C, in terms of a `size` from 0 to `largest`."""
    largest: int
    arguments: dict[str, str]
    depth: str = "size"


SIZINGS = {
    "sized_list": Sizing(20, {"size": "size"}),
    "duplicate_list": Sizing(20, {"size": "size", "item": "gamut_int(src)"}),
    "unique_list": Sizing(20, {"size": "size"}),
    "sorted_list": Sizing(20, {"size": "size", "least": "0"}),
    "even_list": Sizing(20, {"size": "size"}, "size + 1"),
    "sized_tree": Sizing(5, {"size": "size"}),
    "complete_tree": Sizing(5, {"size": "size"}),
    "bst": Sizing(5, {"size": "size", "lo": "0", "hi": "100"}),
    "rbtree": Sizing(3, {"fuel": "2 * size + 1", "under_red": "false", "height": "size"},
                     "2 * size + 1"),
}


def lists_and_trees(variants: Sequence[Path]) -> list[Path]:
    return [variant for variant in variants if family(variant) in SIZINGS]


def repaired(bench: Bench, variant: Path, *options: str) -> tuple[Path, Run]:
    """A copy of the variant after the repair."""
    copy = bench.copy_of(variant)
    return copy, bench.run(bench.command("repair", copy.name, "--write", *options), copy.parent,
                           LIMIT)


def case_header(file: Path) -> str:
    """What driver/values.h asks for."""
    text, sizing = file.read_text(), SIZINGS[family(file)]
    macros = {"SOURCE": f'"{file.name}"', "GENERATOR": family(file), "LARGEST": sizing.largest,
              "DRAW_ARGUMENTS": ", ".join(sizing.arguments.values()),
              "NAME_ARGUMENTS": "int " + ", ".join(f"{name} = arguments.at[{i}]"
                                                   for i, name in enumerate(sizing.arguments)),
              "NAMES": ", ".join(sizing.arguments), "DEPTH": sizing.depth,
              "VALID": re.findall(r"covers\s+([^;]*);", text)[-1].replace("\n *", "")}
    return "\n".join([*re.findall(r'#include ".*"', text),
                      *(f"#define {macro} {value}" for macro, value in macros.items()), ""])


def compile_driver(bench: Bench, driver: str, file: Path) -> Command:
    (file.parent / "case.h").write_text(case_header(file))
    program = file.parent / driver
    bench.require(["cc", "-O1", "-I", ROOT / "include", "-I", file.parent,
                   DRIVERS / f"{driver}.c", "-o", program])
    return [*CAPPED, program]


def valid_values(bench: Bench, draw: Command, generator: str = "repaired",
                 runs: int = RUNS) -> list[str]:
    """A line for each valid value: its arguments, a colon, and the value."""
    return bench.require([*draw, generator, runs], limit=LIMIT).output.splitlines()


def distinct(lines: Sequence[str]) -> int:
    return len({line.partition(":")[2] for line in lines})


def count_beyond(bench: Bench, file: Path, own: Sequence[str], others: Sequence[str]) -> int:
    """How many of `others` the file's generator cannot produce.

    The search counts only at a reach at which it finds a run for each value in `own`.
    """
    name = family(file)
    text = file.read_text().replace(f"{name}(gamut_source", "body(gamut_source")
    (file.parent / "open.c").write_text(re.sub(rf"\b{name}\(", "RECUR(", text))
    search = compile_driver(bench, "search", file)

    def count(lines: Sequence[str], reach: int) -> int:
        (file.parent / "values").write_text("\n".join(lines))
        return int(bench.require([*search, file.parent / "values", reach], limit=LIMIT).output)

    for reach in range(1, MOST_REACH + 1):
        if count(list(set(own)), reach) == 0:
            return count(others, reach)
    raise Failure("the search misses a value that the generator gave")
