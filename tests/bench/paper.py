"""The paper's generators and variants, and its figures for them."""
import csv
from collections.abc import Sequence
from pathlib import Path

from bench.measure import PAPER


def published() -> dict[str, dict[str, str]]:
    with (PAPER / "published.tsv").open() as rows:
        return {row["case"]: row for row in csv.DictReader(rows, delimiter="\t")}


def family(variant: Path) -> str:
    return variant.stem.rpartition("_")[0]


def original(variant: Path) -> Path:
    """The complete generator that the variant was cut from."""
    return PAPER / f"{family(variant)}.c"


def originals(variants: Sequence[Path]) -> list[Path]:
    return list(dict.fromkeys(map(original, variants)))
