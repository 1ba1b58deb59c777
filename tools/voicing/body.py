"""Fits the strengths of a body's modes. Their frequencies, widths and signs stay as they are."""

import numpy as np

import match
from measure import FFT_SIZE, RATE, Array, decibels
from plugin import Player
from search import descend

DIRECT_RANGE = (0.03, 0.6)
LEAST_GAIN = 0.03

# The greatest gain at two frequencies, and straight between: wood radiates less treble than bass.
CEILING = ((500, 3000), (2.2, 0.9))

# The cost of a step of one neper between neighbouring modes, which keeps the body from taking on
# the quirks of single samples.
ROUGHNESS_WEIGHT = 1.2

# The cost of each dB by which the body changes the overall level.
LEVEL_WEIGHT = 0.1

# Across these keys, each dB between the loudest and the softest costs 1 beyond this many.
COMPASS = tuple(range(43, 92, 3))
FREE_UNEVENNESS = 13.0


def unit_responses(modes: Array) -> Array:
    """As in dsp/output/body.c, by FFT bin: the direct path, and then each mode at a gain of +-1."""
    back = np.exp(-2j * np.pi * np.fft.rfftfreq(FFT_SIZE, 1))
    rows = [np.ones_like(back)]
    for frequency, q, gain in modes:
        pole = np.exp(2 * np.pi * frequency / RATE * (1j - 0.5 / q))
        pair = 1 / (1 - pole * back) + 1 / (1 - np.conj(pole) * back)
        rows.append(np.sign(gain) * (1 - abs(pole)) * pair)
    return np.array(rows)


def fit(player: Player, slug: str, trials: int) -> tuple[float, Array]:
    """The direct gain and the modes. The body is linear, so the strings are played only once."""
    direct, modes = player.body()
    amount = player.get("body")
    wanted = match.reference_notes(slug, match.FITTED_KEYS)
    decays = match.played_notes(player, match.FITTED_KEYS).decays
    player.set({"body": 0})
    bare = match.played_notes(player, match.FITTED_KEYS).spectra
    compass = match.played_notes(player, COMPASS).spectra[:, 0]
    units = unit_responses(modes)

    def cost(gains: Array) -> float:
        response = np.abs(1 - amount + amount * (gains @ units)) ** 2
        heard = bare * response
        unevenness = max(float(np.ptp(decibels(compass @ response))) - FREE_UNEVENNESS, 0)
        roughness = np.mean(np.diff(np.log(gains[1:])) ** 2)
        level = np.abs(decibels(heard.sum() / bare.sum()))
        penalty = float(ROUGHNESS_WEIGHT * roughness + LEVEL_WEIGHT * level) + unevenness
        return match.Notes(match.FITTED_KEYS, heard, decays).cost(wanted) + penalty

    ceilings = np.interp(modes[:, 0], *CEILING)
    low, high = np.array([DIRECT_RANGE] + [(LEAST_GAIN, most) for most in ceilings]).T
    gains = descend(cost, np.abs(np.append(direct, modes[:, 2])), low, high, trials)
    modes[:, 2] = np.copysign(gains[1:], modes[:, 2])
    return float(gains[0]), modes
