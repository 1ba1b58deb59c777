"""Measures the presets against FluidR3 and against each other. Start it with tools/voicing/run."""

import argparse
from collections.abc import Callable
from pathlib import Path

import numpy as np

import body
import match
from measure import RATE, Array, loudness, peak
from plugin import Bundle, Player

CHORD = (40, 47, 52, 56, 59, 64)
SECONDS = 1.5
TARGET_LOUDNESS = -33.0
HIGHEST_PEAK = -1.0  # Of the chord. It holds back the presets that are nearly all attack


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
    """An instrument is measured on single notes. An effect's strings should match its input."""
    if player.is_effect:
        player.set({"mix": 1})
        noise = pink_noise()
        level = loudness(player.play(CHORD, match.VELOCITY, SECONDS, noise))
        return level, loudness(np.array([noise, noise]))
    notes = [player.play([key], match.VELOCITY, SECONDS) for key in match.KEYS + match.UNSEEN_KEYS]
    return float(np.mean([loudness(note) for note in notes])), TARGET_LOUDNESS


def print_loudness(player: Player, slug: str) -> None:
    level, target = level_and_target(player)
    chord = peak(player.play(CHORD, 127, SECONDS, pink_noise()))
    gain = player.get("gain") + min(target - level, HIGHEST_PEAK - chord)
    print(
        f"{slug:18} {level:.1f} LUFS (target {target:.1f}), chord peak {chord:.1f} dBFS;",
        f"even at gain {gain:.1f}",
    )


def print_fit(player: Player, slug: str, trials: int) -> None:
    values = match.fit(player, slug, trials)
    print(", ".join(f"{{CG_{symbol.upper()}, {value:g}}}" for symbol, value in values.items()))
    print_comparison(player, slug)


def print_body(player: Player, slug: str, trials: int) -> None:
    direct, modes = body.fit(player, slug, trials)
    rows = ", ".join(f"{{{frequency:g}, {q:g}, {gain:.2f}F}}" for frequency, q, gain in modes)
    print(f"{slug}: {{{direct:.2f}F, {{{rows}}}}},")


TASKS: dict[str, Callable[[Player, str, int], None]] = {
    "compare": lambda player, slug, _: print_comparison(player, slug),
    "fit": print_fit,
    "body": print_body,
    "loudness": lambda player, slug, _: print_loudness(player, slug),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/voicing/run", description=__doc__)
    parser.add_argument("task", choices=TASKS)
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
            TASKS[options.task](player, slug, options.trials)


if __name__ == "__main__":
    main()
