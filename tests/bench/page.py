"""Markdown tables, SVG plots by gnuplot, and the page that holds them."""
import re
import subprocess
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

COLOURS = ("#0072b2", "#e69f00", "#009e73", "#999999")
PLOT_LIMIT = 10


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell(value) for value in line) + " |" for line in lines)


def cell(value: object) -> str:
    return f"{value:,}" if isinstance(value, int) else "-" if value is None else str(value)


def seconds(value: float) -> str:
    return f"{value * 1000:.1f} ms" if value < 0.1 else f"{value:,.2f} s"


def bar_plot(file: Path, axis: str, labels: Sequence[str],
             series: Mapping[str, Sequence[float | None]], is_logarithmic: bool = False) -> str:
    """Writes one group of bars for each label, and returns the Markdown that shows the plot."""
    rows = "\n".join(" ".join([f'"{label}"', *("NaN" if value is None else str(value)
                                               for value in values)])
                     for label, *values in zip(labels, *series.values()))
    bars = ", ".join(f'$rows using {i + 2}:xtic(1) title "{title}" linecolor "{COLOURS[i]}"'
                     for i, title in enumerate(series))
    least = min((value for values in series.values() for value in values if value), default=1)
    script = f"""$rows << END\n{rows}\nEND
        set terminal svg size 960,400 font "sans-serif,11" noenhanced background "white"
        set style data histograms; set style histogram gap 1; set style fill solid noborder
        set key above; set border 3; set tics nomirror; set grid ytics; set ylabel "{axis}"
        set xtics scale 0 {"rotate by 60 right" if len(labels) > 6 else ""}
        set xrange [-0.7:{len(labels) - 0.3}]
        {f"set logscale y; set yrange [{least / 3}:*]" if is_logarithmic else "set yrange [0:*]"}
        plot {bars}"""
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(subprocess.run(["gnuplot"], input=script, stdout=subprocess.PIPE, text=True,
                                   check=True, timeout=PLOT_LIMIT).stdout)
    return f"![{axis}]({file.parent.name}/{file.name})"


def filled(text: str) -> str:
    """Wraps the paragraphs of prose anew, since the figures in them vary in width."""
    return "\n\n".join(
        part if part.startswith(("|", "!", "-", "#"))
        else textwrap.fill(part, 100, break_long_words=False, break_on_hyphens=False)
        for part in re.split(r"\n\n+", text.strip())) + "\n"


class Page:
    """An introduction, which names the machine, and sections in a fixed order.

    A section of an earlier run stays until it is replaced, if that run had the same introduction.
    """

    def __init__(self, file: Path, introduction: str, titles: Sequence[str]):
        self.file, self.introduction = file, filled(introduction)
        self.sections = dict.fromkeys(titles, "Not measured.\n")
        earlier, *parts = re.split(r"\n## (.*)\n\n", file.read_text() if file.exists() else "")
        if earlier == self.introduction:
            self.sections |= {title: text for title, text in zip(parts[::2], parts[1::2])
                              if title in titles}

    def put(self, title: str, text: str) -> None:
        self.sections[title] = filled(text)
        self.file.parent.mkdir(parents=True, exist_ok=True)
        self.file.write_text(self.introduction + "".join(
            f"\n## {title}\n\n{text}" for title, text in self.sections.items()))
