"""Times whole runs of zlin on sparse input beside LinBox and polymake, and checks the results."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from complexes import Face, Triplets, boundary, chessboard, matchings, torus_laplacian

MATRICES: dict[str, Callable[[], Triplets]] = {
    "ch7-6.b4": lambda: boundary(chessboard(7, 6, 5)),
    "mk11.b4": lambda: boundary(matchings(11, 5)),
    "Laplacian of the 60×60 torus": lambda: torus_laplacian(60),
    "mk12.b4": lambda: boundary(matchings(12, 5)),
    "ch7-7.b5": lambda: boundary(chessboard(7, 7, 6)),
    "ch7-8.b5": lambda: boundary(chessboard(7, 8, 6)),
    "mk13.b5": lambda: boundary(matchings(13, 6)),
}
COMPLEXES: dict[str, Callable[[], list[Face]]] = {
    "chessboard 7×6": lambda: chessboard(7, 6, 6),
    "matchings on 11 points": lambda: matchings(11, 5),
}
# LinBox is left out on more entries than this, where it would take most of the time.
LINBOX_ENTRIES = 100_000
POLYMAKE_SECONDS = 120
# The exit code of `timeout` for a program that it has killed. polymake ignores a milder signal.
STOPPED = 137


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str


def run(*command: str | Path) -> Run:
    """One whole run on one thread. One that `timeout` stops has no output."""
    environment = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with tempfile.NamedTemporaryFile("r") as memory:
        start = time.perf_counter()
        measured = ["time", "--format=%M", f"--output={memory.name}", *command]
        done = subprocess.run(measured, capture_output=True, text=True, env=environment)
        seconds = time.perf_counter() - start
        if done.returncode == STOPPED:
            return Run(seconds, 0, "")
        if done.returncode != 0:
            sys.exit(f"{command[0]} failed: {done.stderr}")
        return Run(seconds, int(memory.read()) * 1024 / 1e6, done.stdout)


def zlin_run(zlin: Path, command: str, file: Path) -> Run:
    """The best of three runs, unless one takes long."""
    runs = [run(zlin, command, file, "--json", "--threads=1")]
    while len(runs) < 3 and runs[0].seconds < 2:
        runs.append(run(zlin, command, file, "--json", "--threads=1"))
    return min(runs, key=lambda done: done.seconds)


def summary(factors: list[int]) -> str:
    torsion = Counter(factor for factor in factors if factor > 1)
    if len(torsion) > 3:
        return f"{torsion.total()} factors"
    return ", ".join(f"{factor} (×{count})" for factor, count in torsion.items())


def smith_forms(zlin: Path, linbox: Path, only: str, file: Path) -> None:
    print("| Matrix | Size | Rank | Torsion | Ours, s | MB | LinBox, s | Ours / its |")
    print("|---|---|--:|---|--:|--:|--:|--:|")
    for name, make in MATRICES.items():
        if not re.search(only, name):
            continue
        matrix = make()
        answers = []
        for label, variant in ((name, matrix), ("shuffled", matrix.shuffled())):
            file.write_text(variant.sms())
            ours = zlin_run(zlin, "smith", file)
            factors = json.loads(ours.output)["invariant_factors"]
            answers.append(factors)
            peer = " | "
            if len(matrix.entries) <= LINBOX_ENTRIES:
                theirs = run(linbox, file)
                answers.append([int(line) for line in theirs.output.split()])
                peer = f"{theirs.seconds:.3g} | {ours.seconds / theirs.seconds:.2g}"
            if any(answer != factors for answer in answers):
                sys.exit(f"the results differ: {name}")
            facts = f"{matrix.rows}×{matrix.cols} | {len(factors)} | {summary(factors)}"
            facts = facts if label == name else " | | "
            times = f"{ours.seconds:.3g} | {ours.megabytes:.0f} | {peer}"
            print(f"| {label} | {facts} | {times} |", flush=True)


def facets_in(text: str) -> list[Face]:
    """The facets of a list of lists, with the vertices numbered from 0, as polymake needs them."""
    lists = re.findall(r"\[([\d,\s]+)\]", re.sub(r"#.*", "", text))
    facets = [[int(vertex) for vertex in facet.split(",")] for facet in lists]
    numbers = {v: n for n, v in enumerate(sorted({v for facet in facets for v in facet}))}
    return [tuple(numbers[vertex] for vertex in facet) for facet in facets]


def homology(zlin: Path, given: list[Path], only: str, folder: Path) -> None:
    print("\n| Complex | Faces | Ours, s | MB | polymake, s | Its MB | Ours / its |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    files = {file.stem: file for file in given}
    for name, make in COMPLEXES.items():
        if re.search(only, name):
            files[name] = folder / name
            files[name].write_text(json.dumps(make()))
    for name, file in files.items():
        ours = zlin_run(zlin, "homology", file)
        answer = json.loads(ours.output)
        numbered = folder / "facets.json"
        numbered.write_text(json.dumps(facets_in(file.read_text(encoding="latin-1"))))
        script = Path(__file__).with_name("polymake_homology.pl")
        limit = ["timeout", "--signal=KILL", str(POLYMAKE_SECONDS)]
        theirs = run(*limit, "polymake", "--script", script, numbered)
        own = f"{name} | {sum(answer['cell_counts']):,} | {ours.seconds:.2g} | {ours.megabytes:.0f}"
        if not theirs.output:
            print(f"| {own} | over {POLYMAKE_SECONDS} | | |", flush=True)
            continue
        peer = json.loads(theirs.output)
        groups = [(rank, sorted(map(int, torsion))) for rank, torsion in peer["reduced"]]
        reduced = [(g["free_rank"] - (g["degree"] == 0), g["torsion"]) for g in answer["homology"]]
        if groups != reduced:
            sys.exit(f"the results differ: {name}")
        cells = [
            own,
            f"{peer['seconds']:.3g} | {theirs.megabytes:.0f}",
            f"{ours.seconds / peer['seconds']:.2g}",
        ]
        print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("zlin", type=Path)
    parser.add_argument("linbox", type=Path, help="the program built from linbox_smith.cpp")
    parser.add_argument("facets", nargs="*", type=Path, help="more complexes, as lists of lists")
    parser.add_argument("--only", default="", help="of the built-in rows, those that match this")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        smith_forms(options.zlin, options.linbox, options.only, Path(folder, "matrix.sms"))
        homology(options.zlin, options.facets, options.only, Path(folder))


if __name__ == "__main__":
    main()
