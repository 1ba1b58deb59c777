"""How near a preset is to its reference, and the search for controls that bring it nearer."""

from collections.abc import Sequence

import numpy as np

import reference
from measure import NOTE_SECONDS, Array, decay_time, partial_levels, spectra_at_moments, treble_levels
from plugin import Player
from search import descend

VELOCITY = 100
KEYS = (45, 57, 69)
FITTED_KEYS = (*KEYS, 48, 53, 64)
KEY_WEIGHTS = [2 if key in KEYS else 1 for key in FITTED_KEYS]
UNSEEN_KEYS = (50, 62, 74)  # Never fitted, to show how well a fit carries over

# A decay time that is out by a factor of two costs as much as this many dB on every partial.
DECAY_WEIGHT = 2.0

# Twelve partials of a low note end near 1 kHz, and would leave the treble free to be anything.
TREBLE_WEIGHT = 0.3

Bounds = dict[str, tuple[float, float]]

ANY_STRING: Bounds = {
    "decay": (2, 25),
    "decay_track": (0.3, 0.9),
    "brightness": (0.3, 0.98),
    "damping": (0.06, 0.6),
    "body": (0.7, 1),
}

# Each preset's General MIDI program, and the ranges in which it is still that instrument.
TARGETS: dict[str, tuple[int, Bounds]] = {
    "nylon-guitar": (24, {"position": (0.1, 0.3), "width": (0.01, 0.15)}),
    "steel-guitar": (25, {"position": (0.06, 0.25), "width": (0.003, 0.06)}),
    "harp": (46, {"position": (0.2, 0.5), "width": (0.02, 0.5)}),
    "harpsichord": (6, {"position": (0.03, 0.2), "width": (0.002, 0.03)}),
    "piano": (0, {"position": (0.07, 0.15), "width": (0.005, 0.1), "detune": (0.5, 2.5)}),
}


class Notes:
    """Each array's first index is the note, and its second the moment."""

    def __init__(self, keys: Sequence[int], spectra: Array, decays: Array) -> None:
        self.spectra = spectra
        self.levels = np.array([partial_levels(power, key) for key, power in zip(keys, spectra)])
        self.treble = np.array([treble_levels(power) for power in spectra])
        self.decays = decays

    @staticmethod
    def of(recordings: dict[int, Array]) -> "Notes":
        return Notes(
            list(recordings),
            np.array([spectra_at_moments(sound) for sound in recordings.values()]),
            np.array([decay_time(sound) for sound in recordings.values()]),
        )

    def errors(self, wanted: "Notes") -> Array:
        """In dB. One level is taken out of each note, so its fall between the moments counts."""
        difference = self.levels - wanted.levels
        return np.asarray(np.abs(difference - np.median(difference, axis=(1, 2), keepdims=True)))

    def cost(self, wanted: "Notes") -> float:
        """On FITTED_KEYS. A median would let the search give up on half of the partials."""
        decay_error = np.abs(np.log2(self.decays / wanted.decays)).mean()
        treble_error = np.abs(self.treble - wanted.treble).mean()
        partial_error = np.average(self.errors(wanted).mean(axis=(1, 2)), weights=KEY_WEIGHTS)
        return float(partial_error + DECAY_WEIGHT * decay_error + TREBLE_WEIGHT * treble_error)


def reference_notes(slug: str, keys: Sequence[int]) -> Notes:
    return Notes.of(reference.render(TARGETS[slug][0], keys, VELOCITY))


def played_notes(player: Player, keys: Sequence[int]) -> Notes:
    return Notes.of({key: player.play([key], VELOCITY, NOTE_SECONDS) for key in keys})


def fit(player: Player, slug: str, trials: int) -> dict[str, float]:
    """Starts from the preset, and leaves the best controls in `player`."""
    bounds = ANY_STRING | TARGETS[slug][1]
    low, high = np.array(list(bounds.values()), float).T
    wanted = reference_notes(slug, FITTED_KEYS)

    def try_out(point: Array) -> dict[str, float]:
        values = {symbol: float(f"{value:.3g}") for symbol, value in zip(bounds, point)}
        player.set(values)
        return values

    def cost(point: Array) -> float:
        try_out(point)
        return played_notes(player, FITTED_KEYS).cost(wanted)

    start = np.array([player.get(symbol) for symbol in bounds])
    return try_out(descend(cost, start, low, high, trials))
