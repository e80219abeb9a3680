"""`rare`, and an `unknown` with evidence, through each way in which a verdict travels."""
import json
from xml.etree import ElementTree

from cli.workspace import BOUNDED, RARE, Workspace

FORMATS = ("text", "json", "junit", "sarif", "rdjson", "github", "gitlab")


class Odds(Workspace):
    def test_each_format_tells_of_a_rare_value(self):
        self.write("a.c", RARE)
        first = self.report()
        self.assertEqual(self.report(), first)
        self.assertEqual(self.libraries("check", code=1), set())
        [odds] = first["generators"][0]["odds"]
        self.assertEqual((odds["clause"], odds["needed"]), ("result == 0", 0.1))
        self.assertAlmostEqual(odds["share"], 0.01, delta=0.009)
        printed = {name: self.gamut("check", f"--format={name}", code=1).stdout for name in FORMATS}
        for name, text in printed.items():
            self.assertRegex(text, r"(?s)rare.*result == 0|result == 0.*rare", name)
        self.assertEqual(ElementTree.fromstring(printed["junit"]).find(".//failure").get("type"),
                         "rare")
        self.assertEqual(json.loads(printed["sarif"])["runs"][0]["results"][0]["level"], "error")

    def test_a_baseline_accepts_a_rare_value_until_it_gets_rarer(self):
        self.write("a.c", RARE)
        self.gamut("check", "--write-baseline", "known.json")
        self.gamut("check", "--baseline", "known.json")
        self.write("a.c", RARE.replace("% 100", "% 50"))
        self.gamut("check", "--baseline", "known.json")
        self.write("a.c", RARE.replace("% 100", "% 5000"))
        self.gamut("check", "--baseline", "known.json", code=1)

    def test_evidence_passes_only_if_it_is_accepted(self):
        self.write("a.c", BOUNDED)
        options = "check", "--budget=0.1"
        self.gamut(*options, code=3)
        self.gamut(*options, "--accept=bounded")
        self.assertEqual(self.libraries(*options, "--accept=tested"), set())
        [entry] = self.report("--budget=0.1", "--accept=tested")["generators"]
        self.assertEqual((entry["status"], entry["accepted"], entry["evidence"]["level"]),
                         ("unknown", True, "bounded"))
        for name in FORMATS:
            self.assertIn(f"size {entry['evidence']['size']}",
                          self.gamut(*options, f"--format={name}", code=3).stdout, name)
        self.gamut(*options, "--write-baseline", "known.json")
        self.gamut(*options, "--baseline", "known.json")
