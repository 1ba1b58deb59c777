"""One note as a MIDI file, and measurements of what comes back."""

import array
import cmath
import math
import struct
from pathlib import Path

RATE = 48000


def midi_note(key: int, start: float, length: float) -> bytes:
    """Times are in seconds at 120 BPM, and at most 1.27, so that each fits in a byte."""
    ticks_per_beat = 50
    on, off = (round(2 * ticks_per_beat * seconds) for seconds in (start, length))
    track = bytes([on, 0x90, key, 127, off, 0x80, key, 64, 0, 0xFF, 0x2F, 0])
    return struct.pack(">4sI3H4sI", b"MThd", 6, 0, 1, ticks_per_beat, b"MTrk", len(track)) + track


def read_channels(wav: Path) -> tuple[list[float], list[float]]:
    """The left and right of a stereo file of floats, which the wave module cannot read."""
    data = wav.read_bytes()
    chunks = {}
    at = 12
    while at + 8 <= len(data):
        name, size = struct.unpack_from("<4sI", data, at)
        chunks[name] = data[at + 8:at + 8 + size]
        at += 8 + size + size % 2
    channels, rate, bits = struct.unpack_from("<2xHI6xH", chunks[b"fmt "])
    if (channels, rate, bits) != (2, RATE, 32):
        raise ValueError(f"{wav} has {channels} channels of {bits} bits at {rate} Hz")
    samples = array.array("f", chunks[b"data"]).tolist()
    return samples[::2], samples[1::2]


def level(samples: list[float], frequency: float, start: float, length: float) -> float:
    """A sinusoid's amplitude in dB, through a Hann window. Silence is -200."""
    first, count = round(start * RATE), round(length * RATE)
    total = sum(
        samples[first + n] * math.sin(math.pi * n / count) ** 2
        * cmath.exp(-2j * math.pi * frequency * n / RATE)
        for n in range(count))
    return 20 * math.log10(4 * abs(total) / count + 1e-10)
