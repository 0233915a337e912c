#!/usr/bin/env python3
"""Times how long `dashpot fit` takes to load 500 MB of numbers, from CSV and from Parquet.

    bench/scripts/parquet.py FOLDER

Needs NumPy, PyArrow and DuckDB. The data is made in FOLDER on first use. Prints a table of
results/reading.md.
"""

import argparse
import statistics
import subprocess
import time
from pathlib import Path

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

DASHPOT = Path(__file__).resolve().parents[2] / "dashpot"
COLUMNS = 128
# Rows and decimals, as in reading.py. None keeps every digit.
CASES = {"short": (412_000, 6), "long": (200_000, None)}
WRITERS = {
    "table.csv": lambda table, path: duckdb.from_arrow(table).write_csv(path),
    "pyarrow-snappy.parquet": pq.write_table,
    "duckdb-zstd.parquet": lambda table, path: duckdb.from_arrow(table).write_parquet(path, compression="zstd"),
}


def draw(rows, decimals):
    random = np.random.default_rng(1)
    x = random.normal(size=(COLUMNS, rows))
    x = x if decimals is None else x.round(decimals)
    return pa.table({**{f"x{i + 1}": column for i, column in enumerate(x)}, "y": random.integers(2, size=rows)})


def make(folder, case):
    paths = [folder / f"{case}-{name}" for name in WRITERS]
    if not all(path.exists() for path in paths):
        table = draw(*CASES[case])
        for path, write in zip(paths, WRITERS.values()):
            write(table, str(path))
    return paths


def seconds_to_load(path):
    """From the launcher's start to the line that says what was read."""
    start = time.perf_counter()
    with subprocess.Popen([DASHPOT, "fit", path], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as fit:
        if not any(" rows, " in line for line in fit.stderr):
            raise RuntimeError(f"{path} was not read")
        seconds = time.perf_counter() - start
        fit.terminate()
    return seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--repeats", type=int, default=5, help="0 only makes the data")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    paths = [path for case in CASES for path in make(arguments.folder, case)]
    subprocess.run([DASHPOT, "--version"], stdout=subprocess.DEVNULL, check=True)  # Builds it if need be.
    rounds = [[seconds_to_load(path) for path in paths] for _ in range(arguments.repeats)]
    print("| file | MB | load, s |\n|---|---|---|")
    for path, seconds in zip(paths, zip(*rounds)):
        print(f"| {path.name} | {path.stat().st_size / 1e6:.0f} | {statistics.median(seconds):.2f} |")


if __name__ == "__main__":
    main()
