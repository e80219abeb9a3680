"""Markdown tables, and SVG plots by gnuplot."""
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

COLOURS = ("#0072b2", "#e69f00", "#009e73", "#999999")


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(cell(value) for value in line) + " |" for line in lines)


def cell(value: object) -> str:
    return f"{value:,}" if isinstance(value, int) else str(value)


def seconds(value: float) -> str:
    return f"{value * 1000:.1f} ms" if value < 0.1 else f"{value:,.2f} s"


def percent(part: float, whole: float) -> str:
    return f"{100 * part / whole:.1f}%" if whole else "-"


def bar_plot(file: Path, axis: str, labels: Sequence[str], series: Mapping[str, Sequence[float]],
             is_logarithmic: bool = False) -> str:
    """Writes one group of bars for each label, and returns the Markdown that shows the plot."""
    rows = "\n".join(" ".join([label, *(str(values[i]) for values in series.values())])
                     for i, label in enumerate(labels))
    bars = ", ".join(f'$rows using {i + 2}:xtic(1) title "{title}" linecolor "{COLOURS[i]}"'
                     for i, title in enumerate(series))
    script = f"""$rows << END\n{rows}\nEND
        set terminal svg size 960,400 font "sans-serif,11" noenhanced background "white"
        set style data histograms; set style histogram gap 1; set style fill solid noborder
        set key above; set border 3; set tics nomirror; set grid ytics
        set xtics rotate by 60 right scale 0; set ylabel "{axis}"
        {"set logscale y; set yrange [0.01:*]" if is_logarithmic else "set yrange [0:*]"}
        plot {bars}"""
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(subprocess.run(["gnuplot"], input=script, stdout=subprocess.PIPE, text=True,
                                   check=True).stdout)
    return f"![{axis}]({file.parent.name}/{file.name})"
