"""Builds the libFuzzer harnesses under ASan and UBSan, and runs them."""
import os
import shutil
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMPILER = "clang-19"
FLAGS = ["-g", "-D_GNU_SOURCE", '-DGAMUT_VERSION="0"', f"-I{ROOT}", f"-I{ROOT}/checker",
         "-I/usr/lib/llvm-19/include", "-I/usr/include/libxml2",
         "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all"]


@dataclass(frozen=True)
class Fuzzer:
    """The harness `<name>_fuzzer.c`. Patterns are relative to the project's root."""
    name: str
    sources: Sequence[str]
    seeds: Sequence[str]
    libraries: Sequence[str] = ()


def sources_in(folder: str, names: str) -> list[str]:
    return [f"{folder}/{name}.c" for name in names.split()]


FUZZERS = [
    Fuzzer("specs", sources_in("checker/c/read", "lexer comments clauses appendix"),
           ["tests/cases/loops/*.c", "tests/cases/traps/*.c", "tests/reading/*.c"]),
    Fuzzer("ocaml", ["checker/ocaml/**/*.c", "checker/core/*.c"], ["tests/**/*.ml"]),
    Fuzzer("cache", ["checker/report/*.c", *sources_in("hooks", "disk git plumbing"),
                     *sources_in("cli", "cache codec files home language scan complain")],
           [], ["-ljansson", "-lxml2"]),
    Fuzzer("baseline", ["checker/report/*.c", *sources_in("cli", "baseline json_file")],
           ["tests/fuzz/baseline.json"], ["-ljansson", "-lxml2"]),
]


def matching(patterns: Sequence[str]) -> list[Path]:
    return sorted(path for pattern in patterns for path in ROOT.glob(pattern))


def compile_source(source: Path, folder: Path, optimization: str) -> Path:
    """Compiles unless the object is newer than the source and every header."""
    target = folder / ("-".join(source.relative_to(ROOT).parts) + optimization + ".o")
    inputs = [source, *matching(["checker/**/*.h", "cli/*.h", "engine/*.h"])]
    if not target.exists() or any(path.stat().st_mtime > target.stat().st_mtime for path in inputs):
        subprocess.run([COMPILER, *FLAGS, optimization, "-c", source, "-o", target], check=True)
    return target


def build(fuzzer: Fuzzer, folder: Path, optimization: str) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    sources = matching([f"tests/fuzz/{fuzzer.name}_fuzzer.c", "checker/base/*.c", *fuzzer.sources])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = list(pool.map(lambda path: compile_source(path, folder, optimization), sources))
    program = folder / f"{fuzzer.name}_fuzzer"
    subprocess.run([COMPILER, *FLAGS, *objects, *fuzzer.libraries, "-o", program], check=True)
    return program


def run(fuzzer: Fuzzer, program: Path, options: Sequence[str]) -> subprocess.CompletedProcess[str]:
    """Starts from the seeds alone. An input that fails is saved beside the program."""
    corpus = program.with_name(f"{fuzzer.name}_corpus")
    shutil.rmtree(corpus, ignore_errors=True)
    corpus.mkdir()
    for number, seed in enumerate(matching(fuzzer.seeds)):
        shutil.copy(seed, corpus / str(number))
    return subprocess.run([program, "-max_len=4096", "-timeout=60", *options, corpus],
                          cwd=program.parent, stderr=subprocess.PIPE, text=True, errors="replace")
