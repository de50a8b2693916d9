"""Random numbers straight from the bit generator, whose stream NumPy promises to keep, unlike `Generator`'s."""

import numpy as np

from fractalcurves.geometry.plane import Floats


def uniform(bits: np.random.PCG64, count: int) -> Floats:
    """Draw `count` random floats from 0 up to 1."""
    return np.asarray((bits.random_raw(count) >> np.uint64(11)) * 2.0**-53)
