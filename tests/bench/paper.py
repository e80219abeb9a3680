"""The paper's generators and variants, each checked or repaired beside its floor."""
import csv
from dataclasses import dataclass
from pathlib import Path

from bench.measure import PAPER, Bench, Cost, Run


@dataclass(frozen=True)
class Measured:
    file: Path
    floor: Cost
    run: Run


def published() -> dict[str, dict[str, str]]:
    with (PAPER / "published.tsv").open() as rows:
        return {row["case"]: row for row in csv.DictReader(rows, delimiter="\t")}


def variants() -> list[Path]:
    return [PAPER / f"{name}.c" for name in published()]


def family(variant: Path) -> str:
    return variant.stem.rpartition("_")[0]


def generators() -> list[Path]:
    return [PAPER / f"{name}.c" for name in dict.fromkeys(map(family, variants()))]


def measure_each(bench: Bench, command: str, files: list[Path]) -> list[Measured]:
    return [Measured(file, bench.floor(file), bench.report(command, file)) for file in files]
