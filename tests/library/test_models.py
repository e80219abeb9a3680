"""The models of libc agree with the real one."""
from pathlib import Path

from library.calls import calls_with_specs
from reading.checking import CheckingTest

HERE = Path(__file__).resolve().parent


class Models(CheckingTest):
    def test_each_call_has_the_result_of_the_compiled_code(self):
        text = calls_with_specs(self.folder)
        entries = self.assert_named_verdicts(self.write("calls.c", text))
        self.assertEqual(len(entries), text.count("@coverage"))

    def test_calls_on_drawn_values(self):
        self.assert_named_verdicts(HERE / "generators.c")
