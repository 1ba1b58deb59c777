"""A session in headless Ardour 7. Every step is a new process, so only the saved files carry over."""

import os
import signal
import subprocess
import xml.etree.ElementTree as ET
from pathlib import Path

TIMEOUT_SECONDS = 30
TICKS_PER_SECOND = 3840  # At a new session's 120 BPM
SCRIPT = Path(__file__).with_name("session.lua")

# With no address, Ardour does not report its use or look for news.
CONFIG = """<Ardour><Config>
<Option name="pingback-url" value=""/>
<Option name="updates-url" value=""/>
</Config></Ardour>"""


class ArdourError(Exception):
    """Ardour hung, or ended with an error."""


def child(parent: ET.Element, tag: str) -> ET.Element:
    found = parent.find(tag)
    if found is None:
        raise ArdourError(f"the session has no {tag}")
    return found


class Session:
    """Lives in `home`, which is Ardour's HOME too. Plugins come from `lv2_path` alone."""

    def __init__(self, home: Path, lv2_path: list[Path], log: Path) -> None:
        self.home = home
        self.folder = home / "song"
        self.log = log
        self.environment = {
            "HOME": str(home),
            "LV2_PATH": os.pathsep.join(map(str, lv2_path)),
            "PATH": os.environ["PATH"],
        }
        (home / ".config/ardour7").mkdir(parents=True)
        (home / ".config/ardour7/config").write_text(CONFIG)

    def run(self, *command: object) -> None:
        words = [str(word) for word in command]
        with self.log.open("a") as log:
            print("$", *words, file=log, flush=True)
            process = subprocess.Popen(words, env=self.environment, stdin=subprocess.DEVNULL,
                                       stdout=log, stderr=log, start_new_session=True)
        try:
            if process.wait(TIMEOUT_SECONDS) != 0:
                raise ArdourError(f"{words[0]} ended with status {process.returncode}")
        except subprocess.TimeoutExpired as error:
            raise ArdourError(f"{words[0]} hung for {TIMEOUT_SECONDS} s") from error
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()

    def edit(self, action: str, uri: str, preset: str, controls: dict[str, float]) -> None:
        settings = [word for name, value in controls.items() for word in (name, value)]
        self.run("ardour7-lua", SCRIPT, self.folder, action, uri, preset, *settings)

    def create(self, instrument: str, preset: str, controls: dict[str, float]) -> None:
        """Makes a MIDI track, loads the preset with that label, then sets controls by name."""
        self.edit("create", instrument, preset, controls)

    def add_effect(self, effect: str, controls: dict[str, float]) -> None:
        """Reopens the session, puts the effect after the instrument, and saves."""
        self.edit("append", effect, "-", controls)

    def add_midi(self, midi: bytes, seconds: float) -> None:
        """Puts a file on the track by editing the session, since headless Lua cannot import."""
        tree = ET.parse(self.folder / "song.ardour")
        root = tree.getroot()
        source, region, location = (str(int(root.attrib["id-counter"]) + i) for i in (1, 2, 3))
        root.set("id-counter", str(int(location) + 1))
        (next(self.folder.glob("interchange/*/midifiles")) / "notes.mid").write_bytes(midi)
        ET.SubElement(child(root, "Sources"), "Source", name="notes.mid", type="midi",
                      flags="Writable", id=source, origin="")
        ET.SubElement(child(root, "Playlists/Playlist[@type='midi']"), "Region", {
            "name": "notes", "id": region, "type": "midi", "start": "b0", "opaque": "1",
            "muted": "0", "length": f"b{int(seconds * TICKS_PER_SECOND)}@b0",
            "source-0": source, "master-source-0": source})
        locations = child(root, "Locations")
        for old in [entry for entry in locations if "IsSessionRange" in entry.attrib["flags"]]:
            locations.remove(old)
        end = int(seconds * int(child(root, "TempoMap").attrib["superclocks-per-second"]))
        ET.SubElement(locations, "Location", id=location, name="session", start="a0",
                      end=f"a{end}", flags="IsSessionRange", locked="0", timestamp="0", cue="0")
        tree.write(self.folder / "song.ardour", encoding="UTF-8", xml_declaration=True)

    def export(self, name: str) -> Path:
        """Reopens the session and renders it to a WAV file of floats."""
        wav = self.home / name
        command = ("ardour7-export", "-b", "float", "-o", wav, self.folder, "song")
        try:
            self.run(*command)
        except ArdourError as error:  # An export changes nothing, so it can be repeated alone
            print(f"Exporting again: {error}")
            wav.unlink(missing_ok=True)
            self.run(*command)
        if not wav.exists():
            raise ArdourError("ardour7-export wrote nothing")
        return wav
