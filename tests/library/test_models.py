"""The models of libc agree with the real one."""
import re
import subprocess
from pathlib import Path

from reading.checking import CheckingTest

HERE = Path(__file__).resolve().parent
CASE = re.compile(r"^long (\w+)\(void\)", re.MULTILINE)


class Models(CheckingTest):
    def real_results(self, text):
        names = CASE.findall(text)
        calls = "".join(f'printf("%ld\\n", {name}());' for name in names)
        source = self.write("real.c", f"{text}int main(void) {{ {calls} }}\n")
        subprocess.run(["cc", "-w", "-fno-builtin", source, "-o", self.folder / "real"], check=True)
        return dict(zip(names, subprocess.check_output(self.folder / "real", text=True).split()))

    def test_each_call_has_the_result_of_the_compiled_code(self):
        text = (HERE / "calls.c").read_text()
        results = self.real_results(text)
        text = CASE.sub(lambda case: f"/* @coverage exactly result == {results[case[1]]}; */\n"
                                     f"long {case[1]}_complete(void)", text)
        entries = self.assert_named_verdicts(self.write("calls.c", text))
        self.assertEqual(len(entries), len(results))

    def test_calls_on_drawn_values(self):
        self.assert_named_verdicts(HERE / "generators.c")
