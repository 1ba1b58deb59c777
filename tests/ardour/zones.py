"""Zones as bytes, written from the layout in docs/zones.md."""

import math
import struct

KNOCK_BANDS = 16
NO_KNOCK = struct.pack("<HH", 0xFFFF, 0) * KNOCK_BANDS


def zone(key: int, partials: list[float], decay: float = 1, detune: float = 0,
         level: float = 0) -> bytes:
    """One string at velocity 100, with partials of these amplitudes and no knock."""
    modes = b""
    for k, amplitude in enumerate(partials):
        size = round(-32 * 20 * math.log10(amplitude / max(partials))) if amplitude else 4095
        modes += (size + 4096 * (k * 700 % 4096)).to_bytes(3, "little")
    string = struct.pack("<6fH", decay, 1, 0, 1000, detune, 0, len(partials)) + modes
    return struct.pack("<3B3f", key, 100, 1, level, 1, 0) + NO_KNOCK + string


def encode(zones: list[bytes]) -> bytes:
    """They must be in order of key."""
    return b"CGZN" + struct.pack("<HH", 1, len(zones)) + b"".join(zones)
