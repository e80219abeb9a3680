"""The calls of calls.c, each with a spec that says what the real library gives."""
import re
import subprocess
from pathlib import Path

CASE = re.compile(r"^long (\w+)\(void\)", re.MULTILINE)


def calls_with_specs(folder: Path) -> str:
    """`folder` is for the compiled program."""
    text = Path(__file__).with_name("calls.c").read_text()
    names = CASE.findall(text)
    calls = "".join(f'printf("%ld\\n", {name}());' for name in names)
    (folder / "real.c").write_text(f"{text}int main(void) {{ {calls} }}\n")
    subprocess.run(["cc", "-w", "-fno-builtin", "real.c", "-o", "real"], cwd=folder, check=True)
    results = dict(zip(names, subprocess.check_output(folder / "real", text=True).split()))
    return CASE.sub(lambda case: f"/* @coverage exactly result == {results[case[1]]}; */\n"
                                 f"long {case[1]}_complete(void)", text)
