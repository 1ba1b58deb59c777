"""Dry notes of the FluidR3 sound font, rendered by FluidSynth and kept only in memory."""

import struct
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from measure import NOTE_SECONDS, RATE, Array

SOUND_FONT = Path("/usr/share/sounds/sf2/FluidR3_GM.sf2")
SECONDS_APART = 2
TICKS_PER_BEAT = 10  # At MIDI's default tempo, a beat is half a second
ALL_SOUND_OFF = 120


def midi_file(program: int, keys: Sequence[int], velocity: int) -> bytes:
    track = bytes([0, 0xC0, program])
    for key in keys:
        track += bytes([0, 0x90, key, velocity])
        track += bytes([2 * TICKS_PER_BEAT * SECONDS_APART - 1, 0xB0, ALL_SOUND_OFF, 0])
        track += bytes([1, 0x80, key, 0])
    track += bytes([0, 0xFF, 0x2F, 0])
    header = struct.pack(">4sIHHH4sI", b"MThd", 6, 0, 1, TICKS_PER_BEAT, b"MTrk", len(track))
    return header + track


def from_onset(stereo: Array) -> Array:
    size = np.abs(stereo).max(axis=0)
    onset = int(np.argmax(size > 0.01 * size.max()))
    return stereo[:, onset : onset + round(NOTE_SECONDS * RATE)]


def render(program: int, keys: Sequence[int], velocity: int) -> dict[int, Array]:
    if not SOUND_FONT.is_file():
        raise SystemExit(f"voicing: {SOUND_FONT} is missing; install fluid-soundfont-gm")
    with tempfile.TemporaryDirectory() as folder:
        score, sound = Path(folder, "notes.mid"), Path(folder, "notes.raw")
        score.write_bytes(midi_file(program, keys, velocity))
        options = f"-niq -R 0 -C 0 -r {RATE} -T raw -O float -o synth.dynamic-sample-loading=1"
        command = ["fluidsynth", *options.split(), "-F", str(sound), str(SOUND_FONT), str(score)]
        subprocess.run(command, check=True)
        stereo = np.fromfile(sound, np.float32).reshape(-1, 2).T.astype(np.float64)
    step = SECONDS_APART * RATE
    return {key: from_onset(stereo[:, i * step : (i + 1) * step]) for i, key in enumerate(keys)}
