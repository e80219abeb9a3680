"""The C examples of the pages on specs have the verdicts that their text gives them."""
import re

from reading.checking import HERE, CheckingTest

VERDICTS = {
    "specs.md": {"die": "complete", "ascii": "complete", "two_digits": "complete",
                 "length_up_to": "rare"},
    "existing-generators.md": {"random_key": "incomplete", "random_port": "complete"},
}


class Manual(CheckingTest):
    def test_each_example(self):
        for page, expected in VERDICTS.items():
            with self.subTest(page):
                text = (HERE.parents[1] / "docs" / page).read_text()
                verdicts = {entry["name"]: entry["status"]
                            for example in re.findall(r"```c\n(.*?)```", text, re.DOTALL)
                            for entry in self.check(self.write("example.c", example))}
                self.assertEqual(verdicts, expected)
