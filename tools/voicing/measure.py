"""Measurements of a recording: its loudness and its peak."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

RATE = 48000

# The two K-weighting filters of ITU-R BS.1770 at 48 kHz, as numerator and denominator.
K_WEIGHTING = (
    ((1.535124860, -2.691696189, 1.198392811), (1.0, -1.690659293, 0.732480774)),
    ((1.0, -2.0, 1.0), (1.0, -1.990047455, 0.990072250)),
)


def decibels(power: Array) -> Array:
    return np.asarray(10 * np.log10(power + 1e-30))


def loudness(stereo: Array) -> float:
    """The greatest momentary (400 ms) loudness, in LUFS."""
    size = 2 * stereo.shape[1]
    spectra = np.fft.rfft(stereo, size)
    for above, below in K_WEIGHTING:
        spectra *= np.fft.rfft(above, size) / np.fft.rfft(below, size)
    energy = np.cumsum((np.fft.irfft(spectra) ** 2).sum(axis=0))
    span = round(0.4 * RATE)
    return float(decibels((energy[span:] - energy[:-span]) / span).max()) - 0.691


def peak(stereo: Array) -> float:
    return float(decibels(stereo**2).max())
