"""Builds the libFuzzer harnesses under ASan and UBSan, and runs them.

The flags of each source come from a finished build, and so does the code that is not instrumented.
"""
import json
import os
import shlex
import shutil
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMPILER = ["clang-19", "-g", "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all"]


@dataclass(frozen=True)
class Fuzzer:
    """The harness `<name>_fuzzer.c`. Patterns are relative to the project's root."""
    name: str
    parser: Sequence[str]
    beyond: Sequence[str]  # what the parser's result goes on to; instrumented in long runs
    seeds: Sequence[str]


REPORTS = ["checker/report/*.c", "checker/system/*.c"]
FUZZERS = [
    Fuzzer("specs",
           [f"checker/c/read/{name}.c" for name in ("lexer", "comments", "clauses", "phrase")],
           ["checker/c/read/appendix.c", "checker/c/read/nesting.c"],
           ["tests/cases/loops/*.c", "tests/cases/traps/*.c", "tests/reading/*.c"]),
    Fuzzer("ocaml", ["checker/ocaml/read/*.c"], ["checker/ocaml/**/*.c", "checker/core/*.c"],
           ["tests/ocaml/**/*.ml"]),
    Fuzzer("cache", ["cli/cache.c", "cli/codec.c"], REPORTS, []),
    Fuzzer("baseline", ["cli/baseline.c", "cli/json_file.c"], REPORTS,
           ["tests/fuzz/baseline.json"]),
]


def matching(patterns: Sequence[str]) -> list[Path]:
    return sorted({path for pattern in patterns for path in ROOT.glob(pattern)})


def preprocessor_flags(build: Path, source: Path) -> list[str]:
    commands = json.loads((build / "compile_commands.json").read_text())
    words = shlex.split(next(entry["command"] for entry in commands
                             if Path(entry["file"]).resolve() == source))
    return [word for before, word in zip(["", *words], words)
            if word.startswith(("-I", "-D", "-isystem")) and word != "-DNDEBUG"
            or before == "-isystem"]


def build_fuzzer(fuzzer: Fuzzer, build: Path, is_long: bool) -> Path:
    folder = build / "tests" / "fuzz" / (fuzzer.name + ("-long" if is_long else ""))
    folder.mkdir(parents=True, exist_ok=True)
    harness = ROOT / "tests" / "fuzz" / f"{fuzzer.name}_fuzzer.c"
    others = ["checker/base/*.c", *fuzzer.beyond] if is_long else ["checker/base/arena.c"]
    sources = matching([*fuzzer.parser, *others])

    def compile_source(source: Path) -> Path:
        target = folder / ("-".join(source.relative_to(ROOT).parts) + ".o")
        like = matching(fuzzer.parser)[0] if source == harness else source
        subprocess.run([*COMPILER, *preprocessor_flags(build, like), "-O1" if is_long else "-O0",
                        "-c", source, "-o", target], check=True)
        return target

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = list(pool.map(compile_source, [harness, *sources]))
    layers = sorted(build.glob("libgamut_*.a"))
    subprocess.run([*COMPILER, *objects, "-Wl,--start-group", *layers, "-Wl,--end-group",
                    "-ljansson", "-lxml2", "-o", folder / "fuzzer"], check=True)
    return folder / "fuzzer"


def run(fuzzer: Fuzzer, program: Path, options: Sequence[str]) -> subprocess.CompletedProcess[str]:
    """Starts from the seeds alone. An input that fails is saved beside the program."""
    corpus = program.with_name("corpus")
    shutil.rmtree(corpus, ignore_errors=True)
    corpus.mkdir()
    for number, seed in enumerate(matching(fuzzer.seeds)):
        shutil.copy(seed, corpus / str(number))
    return subprocess.run([program, "-max_len=4096", "-timeout=60", *options, corpus],
                          cwd=program.parent, stderr=subprocess.PIPE, text=True, errors="replace")
