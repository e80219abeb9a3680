"""A workspace that is a git repository, with a generator whose range comes from a header."""
from typing import Any

from cli.workspace import Finished, Workspace, die

GENERATOR = die(sides="SIDES", prefix='#include "sides.h"\n')
GAP = "[incomplete]"


def sides(count: int) -> str:
    return f"#define SIDES {count}\n"


class Repository(Workspace):
    def git(self, *arguments: object, **options: Any) -> Finished:
        return self.call("git", *arguments, **options)

    def create(self, *options: str) -> None:
        self.git("init", "-q", "-b", "main", *options)
        self.write("src/die.c", GENERATOR)
        self.write("src/sides.h", sides(6))
        self.write("docs/notes.txt", "notes\n")
        self.git("add", ".")
        self.git("commit", "-qm", "Start")

    def stage(self, name: str, content: str) -> None:
        self.write(name, content)
        self.git("add", name)

    def assert_commits(self, *arguments: object, **options: Any) -> None:
        self.git("commit", "-qm", "Change", *arguments, **options)

    def assert_refused(self, expected: str, *arguments: object, **options: Any) -> str:
        output = self.git("commit", "-qm", "Change", *arguments, code=1, **options).stderr
        self.assertIn(expected, output)
        return output
