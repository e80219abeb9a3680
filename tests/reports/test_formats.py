"""Each format, read back as its consumer reads it."""
import json
import os
import re
import xml.etree.ElementTree as ElementTree
from urllib.parse import unquote, unquote_to_bytes

from cli.workspace import COMPLETE, INCOMPLETE, INVALID, UNSOUND, UNSUPPORTED, Workspace, die

ODD_NAME = os.fsdecode(b"a \"b\" '%0A' ::error,x::\n<&]]>\x1b[31m{0}\xc3\xa9\xff.c")
ODD_NAME_AS_UTF8 = os.fsencode(ODD_NAME).decode(errors="replace")


class Formats(Workspace):
    def output(self, name, *arguments, command="check", code=None, **options):
        return self.gamut(command, "--format", name, *arguments, code=code, **options).stdout


class Verdicts(Formats):
    def setUp(self):
        super().setUp()
        self.call("git", "init", "-q")
        for name, source in [("a", COMPLETE), ("b", INCOMPLETE), ("c", UNSOUND), ("d", INVALID),
                             ("e", UNSUPPORTED)]:
            self.write(f"src/{name}.c", source)

    def test_json(self):
        report = self.report()
        complete, incomplete, unsound, invalid, unsupported = report["generators"]
        self.assertEqual(report["version"], 1)
        self.assertEqual(set(complete), {"name", "file", "line", "column", "status", "message",
                                         "trusted", "stats"})
        self.assertEqual(set(complete["stats"]), {"solver_queries", "terms", "seconds"})
        self.assertEqual(incomplete["missing"]["example"], {"result": "6"})
        self.assertEqual(unsound["forbidden"]["example"], {"result": "7"})
        [draw] = unsound["forbidden"]["draws"]
        self.assertEqual((draw["source"], int(draw["value"]) % 7), ("rand", 6))
        self.assertEqual((invalid["status"], invalid["line"]), ("invalid", 3))
        self.assertEqual(unsupported["cause"]["file"], "src/e.c")

    def test_junit_is_written_whatever_the_verdicts(self):
        self.gamut("check", "--junit=report.xml", "--allow-unknown", code=2)
        root = ElementTree.parse(self.folder / "report.xml").getroot()
        self.assertEqual([root.get(key) for key in ("tests", "failures", "errors")],
                         ["5", "2", "1"])
        cases = root.findall("testsuite/testcase")
        self.assertEqual([[child.tag for child in case] for case in cases],
                         [[], ["failure"], ["failure"], ["error"], ["skipped"]])
        self.assertEqual([cases[1].get(key) for key in ("classname", "name", "file", "line")],
                         ["src.b", "die", "src/b.c", "4"])
        self.assertRegex(cases[1][0].text, r"(?s)\Asrc/b.c:4.*example: result = 6")

    def test_strict_junit_has_only_what_the_schema_allows(self):
        root = ElementTree.fromstring(self.output("junit", "--junit-strict"))
        for case in root.iter("testcase"):
            self.assertEqual(set(case.attrib), {"classname", "name", "time"})
            self.assertRegex(case.get("time"), r"^\d+\.\d{3}$")
        for suite in root:
            self.assertLessEqual({"name", "tests", "failures", "errors"}, set(suite.attrib))

    def test_review_paths_start_at_the_root(self):
        paths = [f"src/{name}.c" for name in "bcde"]
        inside = {"cwd": self.folder / "src"}
        [run] = json.loads(self.output("sarif", **inside))["runs"]
        self.assertEqual([result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
                          for result in run["results"]], paths)
        self.assertLessEqual({result["ruleId"] for result in run["results"]},
                             {rule["id"] for rule in run["tool"]["driver"]["rules"]})
        self.assertEqual([each["location"]["path"] for each in
                          json.loads(self.output("rdjson", **inside))["diagnostics"]], paths)
        self.assertEqual([each["location"]["path"] for each in
                          json.loads(self.output("gitlab", **inside))], paths)
        self.assertEqual(re.findall("^::error file=(.*?),", self.output("github", **inside), re.M),
                         paths)

    def test_fingerprints_are_unique_and_survive_moved_lines(self):
        def fingerprints():
            return [issue["fingerprint"] for issue in json.loads(self.output("gitlab"))]
        before = fingerprints()
        self.write("src/b.c", "\n\n" + INCOMPLETE)
        self.assertEqual(fingerprints(), before)
        self.assertEqual(len(set(before)), 4)


class OddText(Formats):
    def setUp(self):
        super().setUp()
        self.write(ODD_NAME, INCOMPLETE.encode().replace(
            b"int die(void)", b"/* \xc3\xa9\xff\x1b\xef\xbf\xbf ]]> */ int die(void)"))

    def test_text(self):
        text = self.output("text", code=1)
        self.assertEqual(len(text.splitlines()), 7)
        self.assertTrue(all(line.isprintable() for line in text.splitlines()), text)
        source, marker = text.splitlines()[1:3]
        self.assertEqual(marker.index("^~~"), source.index("die"))

    def test_json(self):
        self.assertEqual(self.report()["generators"][0]["file"], ODD_NAME_AS_UTF8)
        [issue] = json.loads(self.output("gitlab"))
        self.assertEqual(issue["location"]["path"], ODD_NAME_AS_UTF8)
        [diagnostic] = json.loads(self.output("rdjson"))["diagnostics"]
        self.assertEqual(diagnostic["location"]["path"], ODD_NAME_AS_UTF8)

    def test_junit(self):
        [case] = ElementTree.fromstring(self.output("junit", command="repair")).iter("testcase")
        self.assertEqual(case.get("file"),
                         r"""a "b" '%0A' ::error,x::\x0a<&]]>\x1b[31m{0}é\xff.c""")

    def test_sarif(self):
        [result] = json.loads(self.output("sarif"))["runs"][0]["results"]
        location = result["locations"][0]["physicalLocation"]
        self.assertEqual(unquote_to_bytes(location["artifactLocation"]["uri"]),
                         os.fsencode(ODD_NAME))
        self.assertEqual(location["region"],
                         {"startLine": 4, "startColumn": 20, "endLine": 4, "endColumn": 23})
        self.assertIn("{{0}}", result["message"]["text"])

    def test_github(self):
        [line] = self.output("github").splitlines()
        _, command, text = line.split("::", 2)
        properties = dict(each.split("=", 1) for each in command.removeprefix("error ").split(","))
        self.assertEqual(unquote(properties["file"]), ODD_NAME_AS_UTF8)
        self.assertEqual(set(properties), {"file", "line", "title"})
        self.assertIn("\nexample: result = 6\n", unquote(text))


LIST = """\
#include <gamut.h>
struct list { int head; struct list *tail; };
static int length(const struct list *list) { return list ? 1 + length(list->tail) : 0; }
static struct list *cons(gamut_source *src, int head, struct list *tail)
{
    struct list *node = gamut_alloc(src, sizeof *node);
    *node = (struct list){head, tail};
    return node;
}

/* @coverage requires size >= 0; covers length(result) <= size; */
struct list *sized(gamut_source *src, int size)
{
    if (size == 0)
        return NULL;
    int head = gamut_int(src);
    return cons(src, head, sized(src, size - 1));
}
"""


class Suggestions(Formats):
    """Applies the suggestions as a review tool does, and compares with what --write gives."""

    def assert_suggestions_repair(self, edits_of):
        text = LIST + die(sides=5)
        for source in (text, text.replace("\n", "\r\n"), text.replace("\n}\n", " }\n").strip()):
            path = self.write("gaps.c", source)
            lines = source.splitlines(keepends=True)
            for first, last, replacement in sorted(edits_of(), reverse=True):
                line_end = lines[last - 1][len(lines[last - 1].rstrip("\r\n")):]
                lines[first - 1:last] = [replacement + line_end]
            self.gamut("repair", "--write")
            self.assertEqual("".join(lines).encode(), path.read_bytes())
            self.assertEqual(self.verdicts(), [("sized", "complete"), ("die", "complete")])

    def test_sarif_fixes(self):
        def edits():
            [run] = json.loads(self.output("sarif", command="repair", code=0))["runs"]
            return [(each["deletedRegion"]["startLine"], each["deletedRegion"]["endLine"],
                     each["insertedContent"]["text"]) for result in run["results"]
                    for each in result["fixes"][0]["artifactChanges"][0]["replacements"]]
        self.assert_suggestions_repair(edits)

    def test_rdjson_suggestions(self):
        def edits():
            report = json.loads(self.output("rdjson", command="repair", code=0))
            for diagnostic in report["diagnostics"]:
                [each] = diagnostic["suggestions"]
                self.assertEqual(each["range"], diagnostic["location"]["range"])
                yield each["range"]["start"]["line"], each["range"]["end"]["line"], each["text"]
        self.assert_suggestions_repair(edits)

    def test_a_line_that_is_not_utf8_is_not_suggested(self):
        self.write("die.c", INCOMPLETE.encode().replace(b"+ 1;", b"+ 1; /* d\xe9 */"))
        [diagnostic] = json.loads(self.output("rdjson", command="repair", code=0))["diagnostics"]
        self.assertNotIn("suggestions", diagnostic)
