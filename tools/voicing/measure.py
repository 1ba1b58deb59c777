"""Measurements of a recording: its partials, its decay and its loudness."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

RATE = 48000
PARTIALS = 12
MOMENTS = (0.05, 0.6)
TREBLE_EDGES = (2000, 4000, 8000, 16000)
DECAY_SPAN = (0.1, 1.3)
NOTE_SECONDS = 1.35

WINDOW = np.blackman(RATE // 10)
FFT_SIZE = 16384

# The two K-weighting filters of ITU-R BS.1770 at 48 kHz, as numerator and denominator.
K_WEIGHTING = (
    ((1.535124860, -2.691696189, 1.198392811), (1.0, -1.690659293, 0.732480774)),
    ((1.0, -2.0, 1.0), (1.0, -1.990047455, 0.990072250)),
)


def decibels(power: Array) -> Array:
    return np.asarray(10 * np.log10(power + 1e-30))


def around(stereo: Array, moment: float) -> Array:
    start = round(moment * RATE) - len(WINDOW) // 2
    return np.asarray(stereo[:, start : start + len(WINDOW)] * WINDOW)


def spectra_at_moments(stereo: Array) -> Array:
    """Power, a row for each moment."""
    spectra = np.fft.rfft([around(stereo, moment) for moment in MOMENTS], FFT_SIZE)
    return np.asarray((np.abs(spectra) ** 2).sum(axis=1))


def bands(spectra: Array, edges: Array) -> list[Array]:
    return np.split(spectra, (edges * FFT_SIZE / RATE).astype(int), axis=1)[1:-1]


def partial_levels(spectra: Array, key: int) -> Array:
    """In dB. The search leans sharp, as stiff strings do."""
    edges = (np.arange(PARTIALS + 1) + 0.7) * 440 * 2 ** ((key - 69) / 12)
    return decibels(np.array([band.max(axis=1) for band in bands(spectra, edges)]).T)


def treble_levels(spectra: Array) -> Array:
    """In dB below the whole sound at the first moment, down to where it stops mattering."""
    octaves = np.array([band.sum(axis=1) for band in bands(spectra, np.array(TREBLE_EDGES))])
    return decibels(octaves.T / spectra[0].sum() + 1e-6)


def decay_time(stereo: Array) -> float:
    """The T60 in seconds, from the fall of the whole note's level across DECAY_SPAN."""
    early, late = decibels(np.array([np.sum(around(stereo, t) ** 2) for t in DECAY_SPAN]))
    return 60 * (DECAY_SPAN[1] - DECAY_SPAN[0]) / max(float(early - late), 0.1)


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
