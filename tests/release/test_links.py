#!/usr/bin/env python3
"""Checks that the manual's links, headings and source paths exist, and that no page is unlisted."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

SOURCE_SUFFIXES = {".c", ".cpp", ".def", ".h", ".lua", ".md", ".py", ".sh"}


def prose(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.M | re.S)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page: Path) -> Iterator[str]:
    for link in re.findall(r"\]\(([^):]+)\)", prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield link


def missing_paths(page: Path, folders: list[Path]) -> Iterator[str]:
    """A table may name a file from within its folder, so a path's end is enough."""
    names = {folder.name for folder in folders}
    known = folders + [path for folder in folders for path in folder.rglob("*")]
    known += folders[0].parent.iterdir()
    for word in re.findall(r"`([\w.][\w./-]*)(?: [^`\n]*)?`", prose(page)):
        path = Path(word)
        is_source = path.suffix in SOURCE_SUFFIXES or ("/" in word and word.split("/")[0] in names)
        if is_source and not any(other.match(word) for other in known):
            yield word


def main() -> int:
    root = Path(sys.argv[1])
    folders = [
        path
        for path in root.iterdir()
        if path.is_dir() and path.name != ".git" and not path.name.startswith("build")
    ]
    readme = root / "README.md"
    pages = sorted(root.glob("docs/*.md"))
    faults = [
        f"README.md does not list docs/{page.name}"
        for page in pages
        if f"(docs/{page.name})" not in prose(readme)
    ]
    for page in [readme, *pages]:
        faults += [f"{page.name}: the link to {link} is broken" for link in broken_links(page)]
        faults += [f"{page.name}: there is no {path}" for path in missing_paths(page, folders)]
    print("\n".join(faults) or f"The README and {len(pages)} pages are sound")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
