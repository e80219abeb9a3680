"""A scratch folder in which a test runs the program, and small generators to put there."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

GAMUT = Path(os.environ["GAMUT"]).absolute()
SOURCE_DIR = Path(__file__).resolve().parents[2]

Finished = subprocess.CompletedProcess[str]


def die(name: str = "die", sides: object = 6, prefix: str = "") -> str:
    """A generator that is complete only with six sides or more."""
    return (f"{prefix}int rand(void);\n\n"
            "/* @coverage covers result >= 1 && result <= 6; */\n"
            f"int {name}(void)\n{{\n    return rand() % {sides} + 1;\n}}\n")


COMPLETE = die()
INCOMPLETE = die(sides=5)
UNSOUND = die(sides=7).replace("covers", "exactly")
INVALID = die().replace("result >=", "reslut >=")
UNSUPPORTED = ("int peek(void);\n/* @coverage covers result == 1; */\n"
               "int half(void) { return peek() / 2; }\n")
RARE = ("int rand(void);\n/* @coverage often result == 0 at 10%; */\n"
        "int percent(void) { return rand() % 100; }\n")
# The executor covers each value up to some size, and the prover does not read a variadic function.
BOUNDED = """#include <stdarg.h>
int rand(void);
static int first(int count, ...)
{
    va_list list;
    va_start(list, count);
    int value = va_arg(list, int);
    va_end(list);
    return value;
}
/* @coverage requires n >= 0; yields out[n]; covers true; */
void bytes(unsigned char *out, int n)
{
    for (int i = 0; i < n; i++)
        out[i] = first(1, rand());
}
"""
NO_SPEC = "int one(void) { return 1; }\n"


class Workspace(unittest.TestCase):
    """`folder` is the working directory. The home, the cache and git's settings lie beside it."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="gamut-")
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name).resolve()
        self.folder = self.scratch / "project"
        self.folder.mkdir()
        self.cache = self.scratch / "caches" / "gamut"
        self.environment = {
            "PATH": f"{GAMUT.parent}{os.pathsep}{os.environ['PATH']}",
            "HOME": str(self.scratch),
            "XDG_CACHE_HOME": str(self.cache.parent),
            "GIT_CONFIG_NOSYSTEM": "1",
            "GIT_CEILING_DIRECTORIES": str(self.scratch),
            **{f"GIT_{who}_{what}": "test" for who in ("AUTHOR", "COMMITTER")
               for what in ("NAME", "EMAIL")},
        }

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else os.fsencode(content))
        return path

    def write_database(self, folder: str, *entries: tuple[str, str]) -> None:
        """Each entry is a file and its flags."""
        self.write(f"{folder}/compile_commands.json", json.dumps([
            {"directory": str(self.folder), "file": file, "command": f"cc {flags} -c {file}"}
            for file, flags in entries]))

    def call(self, *command: object, code: int | None = 0, env: dict[str, str] | None = None,
             **options: Any) -> Finished:
        """Runs a command, and checks its exit code unless `code` is None."""
        options = {"cwd": self.folder, "stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE,
                   "stderr": subprocess.PIPE, **options}
        finished = subprocess.run([str(word) for word in command], timeout=120, encoding="utf-8",
                                  errors="surrogateescape",
                                  env={**self.environment, **(env or {})}, **options)
        if code is not None:
            self.assertEqual(finished.returncode, code, f"{finished.stdout}{finished.stderr}")
        return finished

    def shared_library(self, source: str) -> Path:
        library = self.scratch / "library.so"
        self.call("cc", "-shared", "-fPIC", "-xc", "-", "-o", library, stdin=None, input=source)
        return library

    def preloading(self, source: str) -> dict[str, str]:
        """An environment in which the functions of `source` stand in for the libraries' own."""
        return {"LD_PRELOAD": str(self.shared_library(source)),
                "ASAN_OPTIONS": "verify_asan_link_order=0"}

    def gamut(self, *arguments: object, **options: Any) -> Finished:
        return self.call(GAMUT, *arguments, **options)

    def report(self, *arguments: object, command: str = "check", **options: Any) -> Any:
        finished = self.gamut(command, "--format=json", *arguments, **{"code": None, **options})
        self.assertTrue(finished.stdout, finished.stderr)
        return json.loads(finished.stdout)

    def verdicts(self, *arguments: object, **options: Any) -> list[tuple[str, str]]:
        return [(entry["name"], entry["status"])
                for entry in self.report(*arguments, **options)["generators"]]

    def libraries(self, *arguments: object, **options: Any) -> set[str]:
        """Which of the costly libraries a run loads, as the dynamic loader tells it."""
        log = self.gamut(*arguments, env={"LD_DEBUG": "files"}, **options).stderr
        return {name for name in ("clang", "z3", "git2", "xml2") if f"file=lib{name}" in log}
