"""How near a preset is to its reference, and the search for controls that bring it nearer."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

import reference
from measure import NOTE_SECONDS, Array, decay_time, partial_levels, spectra_at_moments, treble_levels
from plugin import Player

VELOCITY = 100
KEYS = (45, 57, 69)
UNSEEN_KEYS = (50, 62, 74)  # Never fitted, to show how well a fit carries over

# A decay time that is out by a factor of two costs as much as this many dB on every partial.
DECAY_WEIGHT = 2.0

# Twelve partials of a low note end near 1 kHz, and would leave the treble free to be anything.
TREBLE_WEIGHT = 0.3

Bounds = dict[str, tuple[float, float]]

ANY_STRING: Bounds = {
    "decay": (2, 25),
    "decay_track": (0.2, 0.9),
    "brightness": (0.3, 0.98),
    "damping": (0.04, 0.6),
    "body": (0.5, 1),
}

# Each preset's General MIDI program, and the ranges in which it is still that instrument.
TARGETS: dict[str, tuple[int, Bounds]] = {
    "nylon-guitar": (24, {"position": (0.1, 0.3), "width": (0.01, 0.15)}),
    "steel-guitar": (25, {"position": (0.06, 0.25), "width": (0.003, 0.06)}),
    "harp": (46, {"position": (0.2, 0.48), "width": (0.02, 0.3)}),
    "harpsichord": (6, {"position": (0.03, 0.2), "width": (0.002, 0.03)}),
    "piano": (0, {"position": (0.07, 0.15), "width": (0.005, 0.2), "detune": (0.5, 2.5)}),
}


@dataclass(frozen=True)
class Notes:
    levels: Array  # By key, moment and partial
    treble: Array  # By key, moment and octave
    decays: Array

    @staticmethod
    def of(recordings: dict[int, Array]) -> "Notes":
        spectra = {key: spectra_at_moments(sound) for key, sound in recordings.items()}
        return Notes(
            np.array([partial_levels(power, key) for key, power in spectra.items()]),
            np.array([treble_levels(power) for power in spectra.values()]),
            np.array([decay_time(sound) for sound in recordings.values()]),
        )

    def errors(self, wanted: "Notes") -> Array:
        """In dB. One level is taken out of each note, so its fall between the moments counts."""
        difference = self.levels - wanted.levels
        return np.asarray(np.abs(difference - np.median(difference, axis=(1, 2), keepdims=True)))

    def cost(self, wanted: "Notes") -> float:
        """The mean, unlike the median, does not let the search give up on half of the partials."""
        decay_error = np.abs(np.log2(self.decays / wanted.decays)).mean()
        treble_error = np.abs(self.treble - wanted.treble).mean()
        partial_error = self.errors(wanted).mean()
        return float(partial_error + DECAY_WEIGHT * decay_error + TREBLE_WEIGHT * treble_error)


def reference_notes(slug: str, keys: Sequence[int]) -> Notes:
    return Notes.of(reference.render(TARGETS[slug][0], keys, VELOCITY))


def played_notes(player: Player, keys: Sequence[int]) -> Notes:
    return Notes.of({key: player.play([key], VELOCITY, NOTE_SECONDS) for key in keys})


def fit(player: Player, slug: str, trials: int) -> dict[str, float]:
    """A seeded random descent on log scales, with shrinking steps. Leaves the best in `player`."""
    bounds = ANY_STRING | TARGETS[slug][1]
    low, high = np.log(np.array(list(bounds.values()))).T
    wanted = reference_notes(slug, KEYS)
    random = np.random.default_rng(1)

    def settings(point: Array) -> dict[str, float]:
        return {symbol: float(f"{value:.3g}") for symbol, value in zip(bounds, np.exp(point))}

    def cost(point: Array) -> float:
        player.set(settings(point))
        return played_notes(player, KEYS).cost(wanted)

    best = np.clip(np.log([player.get(symbol) for symbol in bounds]), low, high)
    least = cost(best)
    for step in np.geomspace(0.5, 0.03, trials):
        moves = random.normal(size=len(best)) * (random.random(len(best)) < 0.4)
        point = np.clip(best + step * (high - low) * moves, low, high)
        if (found := cost(point)) < least:
            best, least = point, found
    player.set(settings(best))
    return settings(best)
