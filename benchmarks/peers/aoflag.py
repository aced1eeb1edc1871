"""Flags sums with AOFlagger's default strategy, as a whole process: aoflag.py SUMS.npz FLAGS.npy"""

import sys

import aoflagger
import numpy as np


def main(sums: str, flags: str) -> None:
    amplitude = np.sqrt(np.load(sums)["s1"])
    flagger = aoflagger.AOFlagger()
    image = flagger.make_image_set(*amplitude.shape, 1)
    image.set_image_buffer(0, np.ascontiguousarray(amplitude.T))
    strategy = flagger.load_strategy_file(flagger.find_strategy_file(aoflagger.TelescopeId.Generic))
    np.save(flags, strategy.run(image).get_buffer())


if __name__ == "__main__":
    main(*sys.argv[1:])
