"""Measures the presets against FluidR3 and against each other. Start it with tools/voicing/run."""

import argparse
from pathlib import Path

import numpy as np

import match
from measure import RATE, Array, loudness, peak
from plugin import Bundle, Player

CHORD = (40, 47, 52, 56, 59, 64)
SECONDS = 1.5
TARGET_LOUDNESS = -32.0


def print_comparison(player: Player, slug: str) -> None:
    wanted, played = match.reference_notes(slug, match.KEYS), match.played_notes(player, match.KEYS)
    unseen = match.played_notes(player, match.UNSEEN_KEYS).errors(
        match.reference_notes(slug, match.UNSEEN_KEYS)
    )
    errors = played.errors(wanted)
    decays = ", ".join(f"{a:.1f} ({b:.1f})" for a, b in zip(played.decays, wanted.decays))
    print(
        f"{slug:14} median {np.median(errors):.1f} dB, mean {errors.mean():.1f},",
        f"median on unseen keys {np.median(unseen):.1f}; T60 (reference) {decays} s",
    )


def pink_noise() -> Array:
    """At -20 dBFS RMS, from 40 Hz up."""
    frames = round(SECONDS * RATE)
    frequencies = np.fft.rfftfreq(frames, 1 / RATE)
    slope = (frequencies > 40) / np.sqrt(frequencies + 1)
    noise = np.fft.irfft(np.fft.rfft(np.random.default_rng(1).normal(size=frames)) * slope)
    return np.asarray(0.1 * noise / noise.std())


def level_and_target(player: Player) -> tuple[float, float]:
    """An instrument is measured on single notes. An effect should be as loud as its input."""
    if player.is_effect:
        noise = pink_noise()
        level = loudness(player.play(CHORD, match.VELOCITY, SECONDS, noise))
        return level, loudness(np.array([noise, noise]))
    notes = [player.play([key], match.VELOCITY, SECONDS) for key in match.KEYS + match.UNSEEN_KEYS]
    return float(np.mean([loudness(note) for note in notes])), TARGET_LOUDNESS


def print_loudness(player: Player, slug: str) -> None:
    level, target = level_and_target(player)
    chord = player.play(CHORD, 127, SECONDS, pink_noise())
    print(
        f"{slug:18} {level:.1f} LUFS (target {target:.1f}), chord peak {peak(chord):.1f} dBFS;",
        f"even at gain {player.get('gain') + target - level:.1f}",
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/voicing/run", description=__doc__)
    parser.add_argument("task", choices=("compare", "fit", "loudness"))
    parser.add_argument("slugs", nargs="*", metavar="SLUG", help="presets; all by default")
    parser.add_argument("--trials", type=int, default=400, help="settings that a fit tries")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    options = parser.parse_args()

    bundle = Bundle(options.build)
    known = bundle.slugs if options.task == "loudness" else list(match.TARGETS)
    for slug in options.slugs or known:
        if slug not in known:
            parser.error(f"{options.task} knows no '{slug}', only: {', '.join(known)}")
        with bundle.open(slug) as player:
            if options.task == "loudness":
                print_loudness(player, slug)
                continue
            if options.task == "fit":
                values = match.fit(player, slug, options.trials)
                print(", ".join(f"{{CG_{name.upper()}, {x:g}}}" for name, x in values.items()))
            print_comparison(player, slug)


if __name__ == "__main__":
    main()
