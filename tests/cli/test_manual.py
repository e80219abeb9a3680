"""The manual, the man page and the completion agree with the program, and the recipes work."""
import json
import os
import re

from cli.workspace import INCOMPLETE, SOURCE_DIR, UNSOUND, Workspace, die

COMMANDS = (SOURCE_DIR / "docs/commands.md").read_text()
RECIPES = (SOURCE_DIR / "docs/hook-and-ci.md").read_text()


def blocks(page, language):
    return [text for name, text in re.findall(r"^```(\w*)\n(.*?)^```$", page, re.M | re.S)
            if name == language]


def options_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", text))


class Reference(Workspace):
    def test_the_manual_and_the_man_page_have_each_option_and_no_other(self):
        page = self.call("man", "--warnings", "--nh", "-l", SOURCE_DIR / "cli/gamut.1")
        self.assertEqual(page.stderr, "")
        options = options_in(self.gamut("--help").stdout)
        self.assertEqual(options_in(page.stdout), options)
        self.assertEqual(options_in(COMMANDS), options)

    def test_the_examples_are_what_the_program_prints(self):
        self.write("die.c", INCOMPLETE)
        self.assertIn(self.gamut("check", "die.c", code=1).stdout, blocks(COMMANDS, ""))
        reports = self.report(), json.loads(blocks(COMMANDS, "json")[0])
        for report in reports:
            report["generators"][0]["stats"] = set(report["generators"][0]["stats"])
        self.assertEqual(*reports)

    def test_the_format_versions_are_those_that_are_written(self):
        self.write("die.c", UNSOUND)
        self.gamut("check", "--write-baseline", "known.json")
        [entry] = self.cache.glob("*/*")
        sarif = self.gamut("check", "--format=sarif", code=1).stdout
        header = (SOURCE_DIR / "include/gamut.h").read_text()
        written = [self.report()["version"], self.report("die.c", command="sample")["version"],
                   json.loads((self.folder / "known.json").read_text())["version"],
                   re.search(r'VERSION "gamut-draws-(\d+):', header)[1],
                   entry.read_bytes().split()[2], re.search(r"gamut/v(\d+)", sarif)[1]]
        listed = re.findall(r"\| (\d+) \|", COMMANDS.partition("## Format versions")[2])
        self.assertEqual(list(map(int, listed)), list(map(int, written)))

    def test_each_link_leads_to_a_file_and_a_heading(self):
        for page in [SOURCE_DIR / "README.md", *SOURCE_DIR.glob("docs/*.md")]:
            prose = re.sub(r"```.*?```|`.*?`", "", page.read_text(), flags=re.S)
            for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
                with self.subTest(f"{page.name}: {name}#{anchor}"):
                    text = (page.parent / (name or page.name)).read_text()
                    anchors = [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
                               for title in re.findall(r"^#+ (.*)", text, re.M)]
                    self.assertIn(anchor, ["", *anchors])

    def test_completion(self):
        self.write("build/a b.c", "")
        self.write("bones.c", "")
        script = ('. "$1"; shift; COMP_WORDS=(gamut "$@"); COMP_CWORD=$#; _gamut; '
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        for words, expected in [
            ("re", ["repair"]), ("hook un", ["uninstall"]),
            ("check --wr", ["--write-baseline"]), ("repair --wr", ["--write"]),
            ("check --format git", ["github", "gitlab"]), ("check --format = s", ["sarif"]),
            ("repair --strategy =", ["complete", "exact", "safe"]),
            ("check -p b", ["build"]), ("check --junit bo", ["bones.c"]), ("check -j b", [""]),
            ("check --explain build/", ["build/a b.c"]), ("check -- --wr", [""]),
        ]:
            with self.subTest(words):
                offered = self.call("bash", "-c", script, "bash", SOURCE_DIR / "cli/gamut.bash",
                                    *words.split()).stdout
                self.assertEqual(sorted(offered.splitlines()), expected)


class Recipes(Workspace):
    def setUp(self):
        super().setUp()
        self.write("src/die.c", die(sides="SIDES", prefix='#include "sides.h"\n'))
        self.header = self.write("src/sides.h", "#define SIDES 6\n")

    def open_a_gap(self):
        self.header.write_text("#define SIDES 5\n")

    def test_make(self):
        self.folder = self.folder.rename(self.scratch / "job at 02:30")
        self.header = self.folder / "src/sides.h"
        self.write("Makefile", blocks(RECIPES, "make")[0])
        self.call("make")
        self.call("make", "--question")
        later = (self.folder / "gamut.ok").stat().st_mtime + 2
        self.open_a_gap()
        os.utime(self.header, (later, later))
        self.assertIn("[incomplete]", self.call("make", code=2).stdout)
        self.header.unlink()
        self.write("src/die.c", die())
        self.call("make")

    def test_meson(self):
        self.write("meson.build", "project('dice', 'c')\nlibrary('dice', 'src/die.c')\n"
                   + blocks(RECIPES, "meson")[0])
        self.call("meson", "setup", "build", env={"CC": "cc"})
        self.call("meson", "test", "-C", "build")
        self.open_a_gap()
        self.call("meson", "test", "-C", "build", code=1)

    def test_the_commands_for_ci_services(self):
        self.open_a_gap()
        self.write_database("build", ("src/die.c", ""))
        commands = re.findall(r"gamut (?:check|repair) [^'|\n]*",
                              "".join(blocks(RECIPES, "yaml") + blocks(RECIPES, "groovy")))
        self.assertEqual(len(commands), 4)
        for command in commands:
            self.call("sh", "-c", command, code=int("check" in command),
                      env={"CI_NODE_INDEX": "1", "CI_NODE_TOTAL": "4"})

    def test_the_hook(self):
        self.call("git", "init", "-q")
        *installs, uninstall = blocks(RECIPES, "sh")[0].splitlines()
        self.open_a_gap()
        self.call("git", "add", ".")
        for install in installs:
            self.call("sh", "-c", install)
            self.assertIn("[incomplete]", self.call("git", "commit", "-mGap", code=1).stderr)
        self.call("sh", "-c", uninstall)
        self.call("git", "commit", "-mGap")

    def test_the_baseline(self):
        self.open_a_gap()
        self.call("sh", "-ec", blocks(RECIPES, "sh")[1])
        self.assertEqual(json.loads((self.folder / "gamut-baseline.json").read_text()),
                         json.loads(blocks(RECIPES, "json")[0]))
