"""Draws what `skua analyze --save-cells` was given, beside what its cleaning leaves. This makes the README's picture:

pip install numpy matplotlib
./skua simulate examples/scenes/wide-signals.toml --out out/sky
./skua analyze out/sky/scene.sigmf-meta --fft-size 256 --save-cells --out out/results
python examples/plot_cleaning.py out/results --truth out/sky/truth.csv --out docs/cleaning.png
"""

import argparse
import csv
import json
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import numpy.typing as npt
from matplotlib.axes import Axes

CLASS_COLOURS = {"gaussian": "#56B4E9", "coherent": "#FF9A4D"}


def read_filterbank(path: Path, cells: int, channels: int) -> npt.NDArray[np.float32]:
    """The spectra are the end of the file, after its header, and have their highest channel first."""
    header_bytes = path.stat().st_size - 4 * cells * channels
    return np.fromfile(path, "<f4", offset=header_bytes).reshape(cells, channels)[:, ::-1]


def name_signals(panel: Axes, truth: Path) -> None:
    """Writes the name of each simulated signal just above it."""
    with truth.open(newline="", encoding="utf-8") as table:
        for signal in csv.DictReader(table):
            middle_s = float(signal["start_s"]) + float(signal["duration_s"]) / 2
            name = signal["name"] + (f" ({signal['waveform']})" if signal["class"] == "coherent" else "")
            top_mhz = float(signal["highest_hz"]) / 1e6
            panel.text(middle_s, top_mhz, name, color=CLASS_COLOURS[signal["class"]], ha="center", va="bottom")


def plot(results: Path, truth: Path | None, out: Path) -> None:
    summary = json.loads((results / "summary.json").read_text(encoding="utf-8"))
    cells, channels = summary["cells"], summary["channels"]
    raw = np.load(results / "s1.npy") / summary["accumulation_length"]
    clean = read_filterbank(results / "clean.fil", cells, channels)
    edges_hz = summary["first_frequency_hz"] + summary["channel_width_hz"] * np.array([-0.5, channels - 0.5])
    extent = (0, summary["duration_s"], edges_hz[0] / 1e6, edges_hz[1] / 1e6)

    figure, panels = plt.subplots(1, 2, figsize=(10, 3.4), sharey=True, layout="constrained")
    for panel, power, title in zip(panels, (raw, clean), ("As received", "As Skua leaves it"), strict=True):
        # Both panels have one scale. A cell with no power is drawn as the darkest.
        decibels = 10 * np.log10(np.maximum(power / np.median(raw), 0.1))
        image = panel.imshow(decibels.T, "gray", origin="lower", aspect="auto", extent=extent, vmin=-2, vmax=12)
        panel.set(title=title, xlabel="seconds")
    panels[0].set_ylabel("MHz")
    figure.colorbar(image, ax=panels, label="dB over the median", pad=0.01)
    if truth:
        name_signals(panels[0], truth)
    figure.savefig(out, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("results", type=Path, help="the folder that analyze wrote")
    parser.add_argument("--truth", type=Path, help="the truth.csv of a simulated recording, to name its signals")
    parser.add_argument("--out", type=Path, default="cleaning.png", help="the picture to write")
    args = parser.parse_args()
    for name, cure in ("s1.npy", "--save-cells"), ("clean.fil", "--sample-rate"):
        if not (args.results / name).is_file():
            parser.error(f"{args.results} has no {name}. Run skua analyze with {cure}.")
    plot(args.results, args.truth, args.out)


if __name__ == "__main__":
    main()
