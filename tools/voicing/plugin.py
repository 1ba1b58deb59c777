"""The built bundle, played through bridge.c."""

import ctypes as c
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from measure import RATE, Array

HOST_ERROR_SIZE = 1024


def check(error: bytes | None) -> None:
    if error:
        raise SystemExit(f"voicing: {error.decode()}")


class Player:
    """One plugin with one preset loaded."""

    def __init__(self, bridge: c.CDLL, host: c.c_void_p, is_effect: bool) -> None:
        self.bridge = bridge
        self.host = host
        self.is_effect = is_effect

    def get(self, symbol: str) -> float:
        return float(self.bridge.voicing_port(self.host, symbol.encode())[0])

    def set(self, values: Mapping[str, float]) -> None:
        for symbol, value in values.items():
            self.bridge.voicing_port(self.host, symbol.encode())[0] = value

    def play(
        self, keys: Sequence[int], velocity: int, seconds: float, source: Array | None = None
    ) -> Array:
        frames = round(seconds * RATE)
        out = np.zeros((2, frames), np.float32)
        heard = None if source is None else np.resize(source, frames).astype(np.float32).tobytes()
        check(self.bridge.voicing_play(self.host, bytes(keys), velocity, heard, out.ctypes, frames))
        return out.astype(np.float64)


class Bundle:
    def __init__(self, build: Path) -> None:
        self.path = build.resolve() / "lv2" / "catgut.lv2"
        self.bridge = c.CDLL(str(build.resolve() / "tools" / "voicing" / "libvoicing.so"))
        self.bridge.voicing_slug.restype = c.c_char_p
        self.bridge.voicing_is_effect.restype = c.c_bool
        self.bridge.voicing_open.restype = c.c_void_p
        self.bridge.voicing_load.restype = c.c_char_p
        self.bridge.voicing_port.restype = c.POINTER(c.c_float)
        self.bridge.voicing_play.restype = c.c_char_p
        self.slugs: list[str] = []
        while slug := self.bridge.voicing_slug(c.c_size_t(len(self.slugs))):
            self.slugs.append(slug.decode())

    @contextmanager
    def open(self, slug: str) -> Iterator[Player]:
        index = c.c_size_t(self.slugs.index(slug))
        error = c.create_string_buffer(HOST_ERROR_SIZE)
        host = c.c_void_p(self.bridge.voicing_open(bytes(self.path), index, c.c_double(RATE), error))
        check(None if host else error.value)
        try:
            check(self.bridge.voicing_load(host, f"urn:catgut:preset:{slug}".encode()))
            yield Player(self.bridge, host, self.bridge.voicing_is_effect(index))
        finally:
            self.bridge.voicing_close(host)
