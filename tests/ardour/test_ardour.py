"""The plugins in headless Ardour: what was set before saving is heard after reopening.

Usage: test_ardour.py LV2_FOLDER LOG
"""

import base64
import math
import shutil
import sys
import tempfile
from pathlib import Path

from ardour import ArdourError, Session
from sound import level, midi_note, read_channels
from zones import encode, zone

# The scale gives each key a minor third, so five keys below middle C is the A at a quarter of A4.
SCALE = "Minor thirds\n1\n300.0\n"
KEY, A4, DECAY = 55, 415.0, 12.0
FUNDAMENTAL = A4 / 4
START, HELD, SECONDS, WINDOW = 0.1, 1.0, 2.0, 0.3

# The ideal string, drawn. No value is its control's default.
CONTROLS = {
    "Exciter": 2, "Bridge": 2, "Tuning": A4, "Decay": DECAY, "Release": 0.01, "Decay track": 0,
    "Dynamics": 0, "Damping": 0, "Spread": 1, "Stiffness": 0, "Body": 0,
}
# Its guitar drone has an open A string, on the note's fundamental.
RESONATOR_CONTROLS = {"Mix": 0.1, "Tuning": A4, "Decay": 3.0, "Decay track": 0}

# The shape is the sum of MODES[k - 1] sin kπx, and is like neither a pluck nor a strike.
MODES = [0.2, -0.3, 0.02, 0.2, -0.05, 0.1]

# Each key has a zone of these partials, which fade twice as fast as the control says. Their silent
# modes make the zones larger than any of Ardour's buffers.
PARTIALS, ZONE_DECAY = [0.3, 1.0, 0.1, 0.5, 0.2, 0.05], 0.5
ZONES = encode([zone(key, PARTIALS + [0] * 250, ZONE_DECAY) for key in range(128)])

Stereo = tuple[list[float], list[float]]


def write_preset(bundle: Path, zones: bytes) -> None:
    """Headless Lua cannot send a vector to a plugin, so the drawing and the scale are a preset."""

    def vector(modes: list[float]) -> str:
        points = (sum(a * math.sin(k * math.pi * i / 256) for k, a in enumerate(modes, 1))
                  for i in range(257))
        values = " ".join(f'"{point:.8f}"^^xsd:float' for point in points)
        return f"[ a atom:Vector ; atom:childType atom:Float ; rdf:value ( {values} ) ]"

    chunk = f'<urn:catgut:zones> "{base64.b64encode(zones).decode()}"^^xsd:base64Binary ;'
    bundle.mkdir(parents=True)
    (bundle / "thirds.scl").write_text(SCALE)
    (bundle / "manifest.ttl").write_text(f"""
@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
<urn:catgut:test:drawing> a <http://lv2plug.in/ns/ext/presets#Preset> ;
  <http://lv2plug.in/ns/lv2core#appliesTo> <urn:catgut:string> ;
  <http://www.w3.org/2000/01/rdf-schema#label> "Test drawing" ;
  <http://lv2plug.in/ns/ext/state#state> [
    <urn:catgut:scale> <thirds.scl> ;
    {chunk if zones else ""}
    <urn:catgut:displacement> {vector(MODES)} ;
    <urn:catgut:velocity> {vector([])}
  ] .
""")


def new_session(scratch: Path, plugins: Path, log: Path, zones: bytes) -> Session:
    """A saved session with one note, whose preset has since been deleted."""
    presets = scratch / "presets"
    write_preset(presets / "drawing.lv2", zones)
    session = Session(scratch, [plugins, presets], log)
    session.create("urn:catgut:string", "Test drawing", CONTROLS)
    shutil.rmtree(presets)
    session.add_midi(midi_note(KEY, START, HELD), SECONDS)
    return session


def render_zones(plugins: Path, log: Path) -> Stereo:
    """The note with zones, after a second save."""
    with tempfile.TemporaryDirectory(prefix="catgut-ardour-") as scratch:
        session = new_session(Path(scratch), plugins, log, ZONES)
        session.add_effect("urn:catgut:stereo-resonator", {"Mix": 0})
        return read_channels(session.export("zones.wav"))


def render(plugins: Path, log: Path) -> tuple[Stereo, Stereo, Stereo]:
    """The note as saved once, and as saved again with either resonator after it."""
    with tempfile.TemporaryDirectory(prefix="catgut-ardour-") as scratch:
        session = new_session(Path(scratch), plugins, log, b"")
        alone = read_channels(session.export("alone.wav"))
        without_effect = (session.folder / "song.ardour").read_bytes()
        session.add_effect("urn:catgut:resonator", RESONATOR_CONTROLS)
        mono = read_channels(session.export("mono.wav"))
        (session.folder / "song.ardour").write_bytes(without_effect)
        session.add_effect("urn:catgut:stereo-resonator", RESONATOR_CONTROLS)
        return alone, mono, read_channels(session.export("stereo.wav"))


def spectrum_error(samples: list[float], partials: list[float], first: int) -> float:
    """The spread in dB of the partials from `first` up, about these amplitudes."""
    errors = [level(samples, k * FUNDAMENTAL, START + 0.02, WINDOW) - 20 * math.log10(a)
              for k, a in enumerate(partials, 1) if k >= first]
    return max(errors) - min(errors)


def fall(samples: list[float], start: float, span: float) -> float:
    """How fast the fundamental fades, in dB a second."""
    before, after = (level(samples, FUNDAMENTAL, at, WINDOW) for at in (start, start + span))
    return (before - after) / span


def balance(sound: Stereo) -> float:
    """Left over right in dB, at the second partial."""
    left, right = (level(side, 2 * FUNDAMENTAL, START + 0.02, WINDOW) for side in sound)
    return left - right


def check(dry: Stereo, mono: Stereo, stereo: Stereo, zoned: Stereo) -> bool:
    drawn = [k * abs(a) for k, a in enumerate(MODES, 1)]  # As the bridge hears them
    alone, resonating = dry[0], mono[0]
    middle = [left + right for left, right in zip(*zoned)]  # Each partial has its own place
    tail = START + HELD + 0.1
    limits = [
        ("the note's level, dB", level(alone, FUNDAMENTAL, START, WINDOW), -60, 0),
        ("error in the drawing's partials, dB", spectrum_error(alone, drawn, 1), 0, 0.2),
        ("error in the decay, dB/s", fall(alone, START + 0.02, 0.6) - 60 / DECAY, -0.1, 0.1),
        ("level after the release, dB", level(alone, FUNDAMENTAL, tail, WINDOW), -200, -140),
        ("error in the partials after a second save, dB",
         spectrum_error(resonating, drawn, 2), 0, 2),
        ("the resonator's tail, dB", level(resonating, FUNDAMENTAL, tail, WINDOW), -80, 0),
        ("error in the resonator's decay, dB/s",
         fall(resonating, tail, 0.4) - 60 / RESONATOR_CONTROLS["Decay"], -2, 2),
        ("the note's balance, dB", balance(dry), 1, 20),
        ("error in it under the stereo resonator, dB", balance(stereo) - balance(dry), -0.3, 0.3),
        ("the stereo resonator's tail, dB", level(stereo[1], FUNDAMENTAL, tail, WINDOW), -80, 0),
        ("error in the zone's partials, dB", spectrum_error(middle, PARTIALS, 1), 0, 0.2),
        ("error in the zone's decay, dB/s",
         fall(middle, START + 0.02, 0.6) - 60 / (DECAY * ZONE_DECAY), -0.1, 0.1),
    ]
    for name, value, low, high in limits:
        print(f"{'ok' if low <= value <= high else 'FAILED'}: {name}: {value:.3f} ({low} to {high})")
    return all(low <= value <= high for _, value, low, high in limits)


def main(plugins: Path, log: Path) -> int:
    """Ardour 7.3 now and then hangs or aborts by itself, so that gets a second try. A wrong
    sound does not."""
    log.write_text("")
    print(f"Ardour's log is {log}")
    for attempt in (1, 2):
        try:
            return 0 if check(*render(plugins, log), render_zones(plugins, log)) else 1
        except ArdourError as error:
            print(f"Attempt {attempt}: {error}")
    print(log.read_text(errors="replace"))
    return 1


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    sys.exit(main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve()))
