"""The time and memory of whole jobs, each over the time that it takes to import the libraries."""

import json
import tempfile
from pathlib import Path

from timing import ROOT, best_seconds, run_python

CASES, OWN = ROOT / "studies" / "cases", ROOT / "benchmarks" / "cases"
SOLDIER = CASES / "soldier-pile.toml"


def warm_seconds():
    """A cantilever's optimum in a process that has found one before, as the page asks for it."""
    import railshore

    keys = railshore.load(SOLDIER).to_dict()
    return {
        search: best_seconds(lambda s=search: railshore.optimize(railshore.Case(**keys), search=s))
        for search in ("auto", "optuna")
    }


def command(*arguments, repeats=3, output=None):
    arguments = ["-m", "railshore", *map(str, arguments)]
    return min(run_python(arguments, output) for _ in range(repeats))


def proven(folder, case, *flags):
    """The time and memory of `optimize`, which must have proven a wall."""
    figures = command("optimize", case, "--json", *flags, output=folder / "result.json")
    if not json.loads((folder / "result.json").read_text(encoding="utf-8"))["proven_lightest"]:
        raise SystemExit(f"{case} was not proven")
    return figures


def jobs(folder):
    yield "`--help`", command("--help")
    for job, case, *flags in (
        ("a cantilever", SOLDIER),
        ("a cantilever under a slope, on clay", OWN / "sloping.toml"),
        ("strutted sheets in a wet trench", OWN / "wet.toml"),
        ("20 ft with two rows of tiebacks", CASES / "tied.toml"),
        ("the same on one core", CASES / "tied.toml", "--jobs", 1),
        ("14 ft with any wall and any supports", OWN / "any-support.toml"),
        ("the same on one core", OWN / "any-support.toml", "--jobs", 1),
    ):
        yield f"`optimize`, {job}", proven(folder, case, *flags)
    for job, case in (
        ("a cantilever, with its search", SOLDIER),
        ("a given design with two rows", CASES / "tied-design.toml"),
        ("a given design with two rows in clay", OWN / "two-rows-in-clay.toml"),
    ):
        yield f"`report`, {job}", command("report", case, "--out", folder / "report.pdf")
    for ending in ("pdf", "dxf"):
        plans = command("drawings", CASES / "tied-design.toml", "--out", folder / f"plans.{ending}")
        yield f"`drawings`, a given design with two rows, as {ending.upper()}", plans
    sweep = ("sweep", SOLDIER, "--height", "5:8:0.5", "--jobs", "2", "--out", folder / "sweep.csv")
    yield "`sweep`, 16 offsets × 7 heights", command(*sweep, "--offset", "15:30:1")
    yield "`sweep`, 160 offsets × 7 heights", command(*sweep, "--offset", "15:30.9:0.1", repeats=1)


def main(folder):
    rows, timed_imports = [], []
    for row in jobs(folder):  # Between the jobs, so that one slow moment cannot flatter them all.
        rows.append(row)
        timed_imports.append(run_python(["-c", "import optuna, pandas, scipy.linalg"]))
    imports = min(timed_imports)
    print("| Job | Seconds | Over the import | Peak MB |\n|---|--:|--:|--:|")
    print(f"| Import optuna, pandas and scipy.linalg | {imports[0]:.2f} | 1 | {imports[1]:.0f} |")
    for job, (seconds, megabytes) in rows:
        print(f"| {job} | {seconds:.2f} | {seconds / imports[0]:.1f} | {megabytes:.0f} |")
    # Last, since a process starts with the memory of the one that starts it.
    for search, seconds in warm_seconds().items():
        job = f'A cantilever in a warm process, `search="{search}"`'
        print(f"| {job} | {seconds:.2f} | {seconds / imports[0]:.1f} | |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
