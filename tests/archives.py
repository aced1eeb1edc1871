"""What the tests of a running instrument ask of its archive."""

import json

from products import read_archive


def stored(storage):
    return read_archive(storage / "archive")


def frames_in(products):
    return sum(product["cells"] for product in products)


def settings_of(product):
    return json.loads(product["settings"])


def sequences(products):
    return [product["sequence"] for product in products]


def assert_seamless(products):
    """Every sample from the first on is in exactly one of these products, which are of one run."""
    assert products
    assert sequences(products) == list(range(len(products)))
    sample = 0
    for product in products:
        assert (product["first_sample"], product["lost_frames"]) == (sample, 0)
        sample += product["cells"] * product["fft_size"] * (product["accumulation_length"] + product["gap_spectra"])
