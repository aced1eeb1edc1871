"""Receives a few seconds of a Skua stream with spead2, and plots the flags, the spectra and the counts.

With `./skua run` going in another terminal:

    pip install spead2 numpy matplotlib
    python examples/plot_stream.py --out stream.png
"""

import argparse
import ipaddress
import json
import logging
import socket
import zlib
from collections.abc import Iterator
from itertools import islice
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import numpy.typing as npt
import spead2
import spead2.recv
from matplotlib.colors import ListedColormap

Product = dict[str, Any]
FLAG_COLOURS = {"clean": "white", "Gaussian": "#56B4E9", "coherent": "#D55E00", "suspect": "#F0E442"}


def receive(host: str, port: int) -> Iterator[Product]:
    """Yields each product as a dictionary of its items."""
    stream = spead2.recv.Stream(spead2.ThreadPool())
    address = socket.gethostbyname(host)
    if ipaddress.ip_address(address).is_multicast:
        stream.add_udp_reader(address, port, interface_address="0.0.0.0")
    else:
        stream.add_udp_reader(port, bind_hostname=address)
    items = spead2.ItemGroup()
    for heap in stream:
        # Only what this heap brought: a thinned product has no spectra, and `items` would still hold the last ones.
        product = {name: item.value for name, item in items.update(heap).items()}
        if "flags" in product:
            yield product


def unpack_flags(product: Product) -> npt.NDArray[np.uint8]:
    """The flags as [cells, channels]."""
    runs = np.frombuffer(zlib.decompress(product["flags"]), np.uint8)
    lengths = ((runs & 31) + 1) * np.where(runs & 32, 32, 1)
    return np.repeat(runs >> 6, lengths).astype(np.uint8).reshape(product["channels"], product["cells"]).T


def plot(products: list[Product], out: str) -> None:
    last = products[-1]
    products = [p for p in products if (p["run"], p["generation"]) == (last["run"], last["generation"])]
    flags = np.concatenate([unpack_flags(p) for p in products])
    # A recording with no known rate has NaN in place of hertz and seconds.
    known = np.isfinite(last["sample_rate"])
    first, step = (last["first_frequency"] / 1e6, last["channel_width"] / 1e6) if known else (0, 1)
    x = first + step * np.arange(last["channels"])

    figure, (top, middle, bottom) = plt.subplots(3, sharex=True, figsize=(12, 9), layout="constrained")
    figure.suptitle(json.loads(last["instrument"]), parse_math=False)
    extent = (x[0] - step / 2, x[-1] + step / 2, 0, len(flags) * (last["cell_seconds"] if known else 1))
    colours = ListedColormap(list(FLAG_COLOURS.values()))
    image = top.imshow(flags, colours, vmin=-0.5, vmax=3.5, extent=extent, origin="lower", aspect="auto")
    figure.colorbar(image, ticks=range(4)).set_ticklabels(list(FLAG_COLOURS))
    top.set_ylabel("seconds" if known else "cells")

    if spectra := [p for p in products if "clean_power" in p]:
        middle.semilogy(x, np.ma.masked_invalid([p["raw_power"] for p in spectra]).mean(axis=0), "#999999", label="raw")
        clean = np.ma.masked_invalid([p["clean_power"] for p in spectra])
        middle.semilogy(x, np.ma.average(clean, 0, [p["clean_weight"] for p in spectra]), "black", label="clean")
        middle.legend()
    middle.set_ylabel("mean power")

    for name in ("Gaussian", "coherent"):
        counts = np.sum([p[f"{name.lower()}_count"] for p in products], axis=0)
        bottom.vlines(x, 0, counts, FLAG_COLOURS[name], linewidth=2, label=name)
    bottom.set(xlabel="MHz" if known else "channel", ylabel="events")
    bottom.legend()
    figure.savefig(out, dpi=120)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("address", nargs="?", default="127.0.0.1:7148", help="HOST:PORT that the stream is sent to")
    parser.add_argument("--products", type=int, default=10, help="how many to plot; each is about a second")
    parser.add_argument("--out", default="stream.png", help="the picture to write")
    args = parser.parse_args()
    # Until the descriptors come round, within 5 s, spead2 would warn of every item.
    logging.getLogger("spead2").setLevel(logging.ERROR)

    host, port = args.address.rsplit(":", 1)
    products = []
    for product in islice(receive(host, int(port)), args.products):
        products.append(product)
        for event in json.loads(product["events"]):
            print(event["id"], event["class"], "in channel", event["channel"], "with SNR", event["snr"])
    plot(products, args.out)


if __name__ == "__main__":
    main()
