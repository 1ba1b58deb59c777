"""Usage: summary.py TESTLOG.json CHECKS_PASSED CHECKS_FAILED

Adds the cases in Meson's test log to the checks, prints the totals, and fails if any failed.
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path

# cmocka lists failed and skipped cases a second time at the end, so each starts from its RUN line.
CMOCKA_CASE = re.compile(r"^\[ RUN +\].*?\[ +(OK|FAILED|SKIPPED) +\]", re.MULTILINE | re.DOTALL)
OUTCOMES = {"OK": "passed", "SKIP": "skipped", "SKIPPED": "skipped"}


def count_cases(result: str, output: str) -> Counter[str]:
    """A program that is not cmocka's is one case, and so is a failure outside any case."""
    cases = Counter(OUTCOMES.get(word, "failed") for word in CMOCKA_CASE.findall(output))
    outcome = OUTCOMES.get(result, "failed")
    if not cases or (outcome == "failed" and not cases["failed"]):
        cases[outcome] += 1
    return cases


def main(log: Path, checks_passed: int, checks_failed: int) -> int:
    totals = Counter(passed=checks_passed, failed=checks_failed)
    if log.exists():  # A failed build leaves none.
        with log.open(encoding="utf-8") as lines:
            for test in map(json.loads, lines):
                totals.update(count_cases(test["result"], test.get("stdout") or ""))
    skipped = f", {totals['skipped']} skipped" if totals["skipped"] else ""
    print(f"{totals['passed']} passed, {totals['failed']} failed{skipped}")
    return 1 if totals["failed"] else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])))
