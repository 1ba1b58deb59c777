"""Remakes the Recorded bank: presets/recorded.def, and its files in presets/zones/."""

import argparse
import base64
import re
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]

Controls = dict[str, float]


class Instrument(NamedTuple):
    slug: str  # Also the name of its folder of recordings
    description: str
    # Single held notes in mono teach none of these.
    release: float
    spread: float
    variation: float = 0.14


BANK = [
    Instrument("spanish-guitar", "Nylon strings, played with the fingers.", 0.22, 0.5),
    Instrument("dreadnought", "A large flat-top with steel strings.", 0.25, 0.45),
    Instrument("archtop", "A jazz guitar, heard through a microphone.", 0.18, 0.45),
    Instrument("flatwound-electric", "An electric guitar, with no amplifier.", 0.12, 0.1, 0.2),
    Instrument("roundwound-bass", "A growling electric bass, with no amplifier.", 0.1, 0.0, 0.2),
    Instrument("double-bass", "An upright bass, plucked.", 0.2, 0.45),
    Instrument("plucked-cello", "A cello, played pizzicato.", 0.3, 0.45),
    Instrument("folk-harp", "A lever harp, left to ring.", 3.0, 0.5),
    Instrument("banjo", "Six strings over a drum head.", 0.25, 0.45),
    Instrument("grand-piano", "A concert grand.", 0.35, 0.5),
    Instrument("upright-piano", "A piano in a living room.", 0.4, 0.45),
]


def learn(learner: Path, recordings: Path) -> tuple[Controls, bytes]:
    with tempfile.TemporaryDirectory() as scratch:
        bundle = Path(scratch) / "learned.lv2"
        subprocess.run([learner, recordings, "--name", "Learned", "-o", bundle], check=True)
        turtle = (bundle / "instrument.ttl").read_text()
    ports = re.findall(r'lv2:symbol "(\w+)" ; pset:value "(.*?)"', turtle)
    (zones,) = re.findall(r'"([^"]*)"\^\^xsd:base64Binary', turtle)
    return {symbol: float(value) for symbol, value in ports}, base64.b64decode(zones)


def row(instrument: Instrument, controls: Controls) -> str:
    values = ", ".join(f"{{CG_{name.upper()},~{value:.9g}}}" for name, value in controls.items())
    wrapped = textwrap.fill(
        f".values = VALUES({values})}},", 100, initial_indent="   ", subsequent_indent="     "
    )
    label = instrument.slug.replace("-", " ").title()
    return (
        f'  {{"{instrument.slug}", "{label}", "{instrument.description}",\n'
        f'   BANK_RECORDED, CG_KIND_STRING, .zones = "{instrument.slug}",\n'
        f'{wrapped.replace("~", " ")}\n'
    )


def write_rows(controls: dict[str, Controls]) -> None:
    (ROOT / "presets/recorded.def").write_text(
        "// The Recorded bank's rows of presets/table.c. tools/bank/remake writes this file.\n"
        "// clang-format off\n" + "\n".join(row(each, controls[each.slug]) for each in BANK)
    )


def even_gains(slugs: list[str]) -> dict[str, float]:
    """Builds the bundle and measures it."""
    report = subprocess.check_output([ROOT / "tools/voicing/run", "loudness", *slugs], text=True)
    gains = dict(re.findall(r"^(\S+) .*even at gain (-?[\d.]+)", report, re.MULTILINE))
    return {slug: float(gains[slug]) for slug in slugs}


def remake(learner: Path, recordings: Path) -> None:
    learned = {each.slug: learn(learner, recordings / each.slug) for each in BANK}
    controls = {}
    for slug, _, release, spread, variation in BANK:
        fitted, zones = learned[slug]
        controls[slug] = fitted | {"release": release, "spread": spread, "variation": variation}
        (ROOT / f"presets/zones/{slug}.zones").write_bytes(zones)
    write_rows(controls)
    for slug, gain in even_gains(list(controls)).items():
        controls[slug]["gain"] = gain
    write_rows(controls)


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/bank/remake", description=__doc__)
    parser.add_argument("recordings", type=Path, help="holds a folder of notes for each slug")
    parser.add_argument("--learner", type=Path, required=True, help=argparse.SUPPRESS)
    options = parser.parse_args()
    recordings = options.recordings
    if missing := [each.slug for each in BANK if not (recordings / each.slug).is_dir()]:
        parser.error(f"{recordings} lacks the folders {', '.join(missing)}")
    try:
        remake(options.learner, recordings)
    except subprocess.CalledProcessError:
        sys.exit("tools/bank/remake: stopped by the failure above")


if __name__ == "__main__":
    main()
