"""Measures the presets' loudness. Start it with tools/voicing/run."""

import argparse
from pathlib import Path

import numpy as np

from measure import RATE, Array, loudness, peak
from plugin import Bundle, Player

CHORD = (40, 47, 52, 56, 59, 64)
KEYS = (45, 50, 57, 62, 69, 74)
VELOCITY = 100
SECONDS = 1.5
TARGET_LOUDNESS = -33.0
HIGHEST_PEAK = -1.0  # Of the chord. It holds back the presets that are nearly all attack


def pink_noise() -> Array:
    """At -20 dBFS RMS, from 40 Hz up."""
    frames = round(SECONDS * RATE)
    frequencies = np.fft.rfftfreq(frames, 1 / RATE)
    slope = (frequencies > 40) / np.sqrt(frequencies + 1)
    noise = np.fft.irfft(np.fft.rfft(np.random.default_rng(1).normal(size=frames)) * slope)
    return np.asarray(0.1 * noise / noise.std())


def level_and_target(player: Player) -> tuple[float, float]:
    """An instrument is measured on single notes. An effect's strings should match its input."""
    if player.is_effect:
        player.set({"mix": 1})
        noise = pink_noise()
        level = loudness(player.play(CHORD, VELOCITY, SECONDS, noise))
        return level, loudness(np.array([noise, noise]))
    # Every note from silence would vary in the same way, and bias the mean.
    variation = player.get("variation")
    player.set({"variation": 0})
    notes = [player.play([key], VELOCITY, SECONDS) for key in KEYS]
    player.set({"variation": variation})
    return float(np.mean([loudness(note) for note in notes])), TARGET_LOUDNESS


def print_loudness(player: Player, slug: str) -> None:
    level, target = level_and_target(player)
    chord = peak(player.play(CHORD, 127, SECONDS, pink_noise()))
    gain = player.get("gain") + min(target - level, HIGHEST_PEAK - chord)
    print(
        f"{slug:18} {level:.1f} LUFS (target {target:.1f}), chord peak {chord:.1f} dBFS;",
        f"even at gain {gain:.1f}",
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/voicing/run loudness", description=__doc__)
    parser.add_argument("slugs", nargs="*", metavar="SLUG", help="presets; all by default")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    options = parser.parse_args()

    bundle = Bundle(options.build)
    for slug in options.slugs or bundle.slugs:
        if slug not in bundle.slugs:
            parser.error(f"there is no preset '{slug}', only: {', '.join(bundle.slugs)}")
        with bundle.open(slug) as player:
            print_loudness(player, slug)


if __name__ == "__main__":
    main()
