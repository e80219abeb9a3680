"""One seed: a case with a loop, a rewriting of it, and the verdict on that."""
import re
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from random import Random

from cases.catalog import ROOT, cases_in, expectation, mismatch
from rewriting.rewrites import rewritten
from support.reports import run_gamut

FOLDERS = ("loops", "extra/loops", "proofs", "induction")


@dataclass(frozen=True)
class Trial:
    seed: int
    case: Path
    rewrites: list[str]
    text: str
    problem: str  # empty if the verdict is kept

    def __str__(self) -> str:
        return (f"seed {self.seed}, {self.case.relative_to(ROOT)} after "
                f"{', '.join(self.rewrites)}: {self.problem}")


@cache
def loop_cases() -> list[Path]:
    return [case for folder in FOLDERS for case in cases_in(ROOT / folder)
            if re.search(r"\b(for|while) \(", case.read_text())
            and not expectation(case).startswith("not ")]


def try_seed(gamut: Path, seed: int) -> Trial:
    random = Random(seed)
    case = random.choice(loop_cases())
    source, rewrites = rewritten(case.read_text(), random)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / case.name
        path.write_text(source.text())
        report = run_gamut(gamut, "check", path, [*source.options, "--", f"-I{case.parent}"])
    return Trial(seed, case, rewrites, source.text(), mismatch(case, report))
