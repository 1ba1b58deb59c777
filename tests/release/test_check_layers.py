#!/usr/bin/env python3
"""Runs $CHECK_LAYERS on small trees, each with one fault or none."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SOUND_TREE: dict[str, list[str]] = {
    "dsp/base/numbers.h": ["math.h"],
    "dsp/string/pickup.h": ["dsp/base/numbers.h"],
    "dsp/string/string.h": ["dsp/string/pickup.h"],
    "dsp/string/string.c": ["dsp/string/string.h"],
    "dsp/instrument.h": ["dsp/string/string.h"],
    "learn/fit.c": ["dsp/instrument.h"],
    "tuning/scala.h": [],
    "gui/editor.h": ["dsp/instrument.h", "tuning/scala.h"],
    "gui/paint/paint.h": ["gui/editor.h"],
    "tests/rig.h": ["gui/editor.h"],
}


def check(files: dict[str, list[str]]) -> tuple[int, str]:
    with tempfile.TemporaryDirectory() as root:
        for name, includes in files.items():
            path = Path(root, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("".join(f'#include "{include}"\n' for include in includes))
            Path(root, name.split("/")[0], "meson.build").touch()
        run = subprocess.run([os.environ["CHECK_LAYERS"], root], capture_output=True, text=True)
    return run.returncode, run.stderr


class CheckLayers(unittest.TestCase):
    def assert_fault(self, added: dict[str, list[str]], *phrases: str) -> None:
        status, errors = check(SOUND_TREE | added)
        self.assertEqual(status, 1)
        for phrase in phrases:
            self.assertIn(phrase, errors)

    def test_a_sound_tree_passes(self) -> None:
        self.assertEqual(check(SOUND_TREE), (0, ""))

    def test_an_upward_include_is_named(self) -> None:
        for source, target, reason in [
            ("dsp/base/new.c", "dsp/string/string.h", "dsp/string/ is above dsp/base/"),
            ("dsp/base/new.c", "../string/string.h", "dsp/string/ is above dsp/base/"),
            ("dsp/keys/new.c", "dsp/instrument.h", "dsp/ is above dsp/keys/"),
            ("gui/new.c", "gui/paint/paint.h", "gui/paint/ is above gui/"),
            ("learn/new.c", "tuning/scala.h", "tuning/ is above learn/"),
            ("tools/new.c", "tests/rig.h", "tests/ is above tools/"),
        ]:
            with self.subTest(source=source, target=target):
                self.assert_fault({source: [target]}, f"{source}:1: includes ", reason)

    def test_a_circle_through_a_source_file_is_named(self) -> None:
        self.assert_fault(
            {"dsp/string/pickup.c": ["dsp/string/touch.h"], "dsp/string/touch.h": ["string.h"]},
            "A circle of modules",
            "dsp/string/pickup.c:1: includes dsp/string/touch.h",
            "dsp/string/touch.h:1: includes dsp/string/string.h",
            "dsp/string/string.h:1: includes dsp/string/pickup.h",
        )

    def test_a_new_folder_needs_a_place(self) -> None:
        self.assert_fault({"dsp/new/a.c": [], "other/b.c": []}, "dsp/new/ has no", "other/ has no")

    def test_an_empty_tree_is_an_error(self) -> None:
        self.assertEqual(check({})[0], 2)


if __name__ == "__main__":
    unittest.main()
