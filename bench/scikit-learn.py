#!/usr/bin/env python3
"""Races Dashpot and scikit-learn's solvers to one gap, and writes results/scikit-learn.md.

Each PROBLEM is FILE:LOSS:L1:L2, such as a9a:logistic:0.001:0.001 or dna.scale:multinomial:0:1/rows.
A file is LIBSVM, or if it ends in .csv, numbers under a header with the label last. Three problems on
the generated `tall` data always follow. Needs NumPy, SciPy and scikit-learn 1.8 or later.
"""
import argparse
import csv
import datetime
import json
import multiprocessing
import os
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from dataclasses import dataclass
from pathlib import Path

# These would keep OpenBLAS from choosing its best code, and it reads them when NumPy loads.
for variable in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
    os.environ.pop(variable, None)

import numpy as np
import scipy.sparse
import scipy.special
import sklearn
from sklearn.datasets import load_svmlight_file
from sklearn.linear_model import ElasticNet, LogisticRegression

HOME = Path(__file__).resolve().parent.parent
GAP = 1e-8
LOSSES = ("squared", "logistic", "multinomial")


@dataclass
class Problem:
    name: str
    x: object
    y: np.ndarray
    loss: str
    l1: float
    l2: float

    def objective(self, model):
        """F for a model with a row for each output: the coefficients, then the intercept."""
        model = np.asarray(model)
        w = model[:, :-1]
        z = self.x @ w.T + model[:, -1]
        if self.loss == "squared":
            losses = (z[:, 0] - self.y) ** 2 / 2
        elif self.loss == "logistic":
            losses = np.logaddexp(0, (1 - 2 * self.y) * z[:, 0])
        else:
            losses = scipy.special.logsumexp(z, axis=1) - z[np.arange(len(z)), self.y.astype(int)]
        return losses.mean() + self.l1 * np.abs(w).sum() + self.l2 / 2 * (w * w).sum()


def read(argument):
    try:
        file, loss, *penalties = argument.rsplit(":", 3)
        if loss not in LOSSES or len(penalties) != 2:
            raise ValueError("expected FILE:LOSS:L1:L2, with a loss of " + ", ".join(LOSSES))
        if file.endswith(".csv"):
            lines = Path(file).read_text().splitlines()[1:]
            table = np.loadtxt(lines, delimiter=csv.Sniffer().sniff(lines[0], ",;\t").delimiter, ndmin=2)
            x, y = np.ascontiguousarray(table[:, :-1]), table[:, -1].copy()
        else:
            x, y = load_svmlight_file(file)
            x.indices, x.indptr = x.indices.astype(np.int32), x.indptr.astype(np.int32)
            if 2 * x.nnz > x.shape[0] * x.shape[1]:
                x = x.toarray()
        if loss != "squared":
            classes, y = np.unique(y, return_inverse=True)
            if len(classes) < 2 or (len(classes) == 2) != (loss == "logistic"):
                raise ValueError(f"{len(classes)} classes do not suit {loss} loss")
        l1, l2 = (1 / len(y) if text == "1/rows" else float(text) for text in penalties)
        if not (l1 >= 0 and l2 >= 0 and 0 < l1 + l2 < np.inf):
            raise ValueError("the penalties must be at least 0, and not both 0")
    except (OSError, ValueError, IndexError, csv.Error) as error:
        raise argparse.ArgumentTypeError(f"{argument}: {error}") from error
    return Problem(Path(file).name, x, y.astype(float), loss, l1, l2)


def tall(rows, columns=128, correlation=0.99):
    """The `tall` recipe of docs/benchmarking.md, under each loss."""
    random = np.random.default_rng(1)
    x = random.standard_normal((columns, rows))
    for before, column in zip(x, x[1:]):
        column *= np.sqrt(1 - correlation**2)
        column += correlation * before
    margins = random.standard_normal((3, columns)) @ x
    margins *= 2 / margins.std(axis=1, keepdims=True)
    x += random.uniform(-3, 3, (columns, 1))
    x *= 10 ** random.uniform(-2, 2, (columns, 1))
    x = np.ascontiguousarray(x.T)
    labels = {
        "squared": margins[0] + random.standard_normal(rows),
        "logistic": margins[0] + random.logistic(size=rows) > 0,
        "multinomial": (margins + random.gumbel(size=margins.shape)).argmax(axis=0),
    }
    for loss, y in labels.items():
        penalties = (0, 1 / rows) if loss == "multinomial" else (1e-3, 1e-3)
        yield Problem("tall", x, y.astype(float), loss, *penalties)


def run_dashpot(problem):
    sparse = scipy.sparse.issparse(problem.x)
    x, none = problem.x, np.empty(0, np.int32)
    arrays = (x.data, problem.y, x.indptr, x.indices) if sparse else (x, problem.y, none, none)
    java = Path(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else "java"
    with tempfile.TemporaryDirectory() as folder:
        rows = Path(folder, "rows.dashpot-raw")
        with rows.open("wb") as raw:
            raw.write(b"\0")  # not mapped
            for array, kind in zip(arrays, (">f8", ">f8", ">i4", ">i4")):
                raw.write(array.size.to_bytes(4, "big"))
                raw.write(array.astype(kind, order="C"))
        start = [java, "--add-modules=jdk.incubator.vector", "-XX:MaxRAMPercentage=50",
                 "-cp", HOME / "bench/target/launcher/lib/*"]

        def call(*words):
            done = subprocess.run(list(map(str, [*start, *words])), capture_output=True, text=True)
            if done.returncode:
                sys.exit(f"error: Dashpot failed on {problem.name}:\n{done.stdout}{done.stderr}")
            return done.stdout

        params = {"file": rows, "loss": problem.loss, "columns": x.shape[1], "l1": problem.l1, "l2": problem.l2}

        def jmh(*options):
            report = Path(folder, "jmh.json")
            call("org.openjdk.jmh.Main", r"\.FitBenchmark", "-foe", "true", "-tu", "s", "-rf", "json", "-rff", report,
                 *(word for name, value in params.items() for word in ("-p", f"{name}={value}")), *options)
            return json.loads(report.read_text())[0]

        answer = json.loads(call("dev.dashpot.bench.Coefficients", *params.values()))
        warm, cold = jmh(), jmh("-bm", "ss", "-wi", 0, "-i", 1)
    return answer | {"seconds": [statistics.mean(fork) for fork in warm["primaryMetric"]["rawData"]],
                     "passes": warm["secondaryMetrics"]["passes"]["score"], "cold": cold["primaryMetric"]["score"]}


def solvers(problem):
    """Yields each solver's name, its estimator, and x in the layout that it takes without a copy."""
    strength = problem.l1 + problem.l2
    ratio = problem.l1 / strength
    layouts = {"": problem.x}
    if scipy.sparse.issparse(problem.x) and np.prod(problem.x.shape) < 5e7:
        layouts[", dense"] = problem.x.toarray()
    for suffix, x in layouts.items():
        if problem.loss == "squared":
            sparse = scipy.sparse.issparse(x)
            by_column = x.tocsc() if sparse else np.asfortranarray(x)
            for gram in (False,) if sparse else (True, False):
                estimator = ElasticNet(strength, l1_ratio=ratio, precompute=gram, max_iter=10**6)
                yield "cd" + (" on the Gram matrix" if gram else "") + suffix, estimator, by_column
            continue
        names = ["saga"]
        if problem.l1 == 0:
            names = ["newton-cholesky", "lbfgs", "newton-cg", "saga"]
        elif problem.l2 == 0 and problem.loss == "logistic":
            names = ["liblinear", "saga"]
        for name in names:
            # liblinear penalises the intercept, which a large scale makes negligible.
            yield name + suffix, LogisticRegression(
                C=1 / (strength * len(problem.y)), l1_ratio=ratio, solver=name, max_iter=10**6,
                intercept_scaling=1e4, random_state=1), x


def tighten(problem, estimator, x, optimum, pipe):
    """Sends the time and gap of each run, at ever tighter tolerances, and repeats the first to arrive."""
    warnings.simplefilter("ignore")
    for digits in range(2, 15):
        estimator.set_params(tol=10.0**-digits)
        spent = 0
        for _ in range(5):
            start = time.perf_counter()
            estimator.fit(x, problem.y)
            seconds = time.perf_counter() - start
            model = np.column_stack([np.atleast_2d(estimator.coef_), np.atleast_1d(estimator.intercept_)])
            gap = problem.objective(model) / optimum - 1
            pipe.send((seconds, gap))
            spent += seconds
            if gap > GAP or spent > 2:
                break
        if gap <= GAP:
            return


def run_solver(problem, estimator, x, optimum, patience, budget):
    """Returns the times of the runs that reached the gap, or none and the longest run that did not."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    # A fit cannot be interrupted, so it runs in a process that can be ended.
    child = multiprocessing.get_context("fork").Process(
        target=tighten, args=(problem, estimator, x, optimum, sender))
    child.start()
    sender.close()
    times, longest = [], 0
    deadline = time.monotonic() + budget
    try:
        while receiver.poll(wait := max(0, min(patience, deadline - time.monotonic()))):
            seconds, gap = receiver.recv()
            if gap < -GAP / 10:
                sys.exit(f"error: scikit-learn got below Dashpot's optimum on {problem.name}, by {-gap}")
            longest = max(longest, seconds)
            if gap <= GAP:
                times.append(seconds)
        longest = max(longest, wait)
    except EOFError:
        child.join()
        if child.exitcode:
            sys.exit(f"error: scikit-learn failed on {problem.name}")
    finally:
        child.kill()
        child.join()
    return times, longest


def race(problem, patience):
    ours = run_dashpot(problem)
    optimum = problem.objective(ours.pop("optimum"))
    gap = problem.objective(ours.pop("fit")) / optimum - 1
    if not gap <= GAP:
        sys.exit(f"error: Dashpot stopped at a gap of {gap} on {problem.name}")
    peers = {}
    # The search for a tolerance takes several runs, so it has a limit of its own.
    budget = 1.5 * patience
    for name, estimator, x in solvers(problem):
        times, longest = run_solver(problem, estimator, x, optimum, patience, budget)
        peers[name] = {"seconds": times} if times else {"short_after": longest}
        if times:
            # A solver that takes longer than this cannot be the best.
            patience = min(patience, 0.5 + 1.2 * statistics.median(times))
    return {"data": problem.name, "shape": problem.x.shape, "loss": problem.loss, "l1": problem.l1,
            "l2": problem.l2, "optimum": optimum, "dashpot": ours, "scikit-learn": peers}


def duration(seconds):
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1e3:.3g} ms"


def cell(result):
    if "short_after" in result:
        return "> " + duration(result["short_after"])
    times = result["seconds"]
    middle = statistics.median(times)
    deviation = statistics.median(abs(seconds - middle) for seconds in times)
    return duration(middle) + (f" ± {deviation / middle:.0%}" if len(times) > 1 else "")


def plain(text):
    return "".join("\\" + c if c in "\\`*_[]<>|&" else c if c.isprintable() else " " for c in text)


def row(result):
    ours, peers = result["dashpot"], result["scikit-learn"]
    finished = {name: statistics.median(peer["seconds"]) for name, peer in peers.items() if "seconds" in peer}
    best = min(finished, key=finished.get, default=None)
    seconds = finished[best] if best else min(peer["short_after"] for peer in peers.values())
    ratio = seconds / statistics.median(ours["seconds"])
    verdict = f"{ratio:.3g}×" if ratio < 999.5 else f"{ratio:,.0f}×"
    verdict = verdict if best else "> " + verdict
    if ratio < 1 and best:
        verdict = f"**{verdict}, lost**"
    cells = ["{}, {:,} × {:,}".format(plain(result["data"]), *result["shape"]), result["loss"],
             f"{result['l1']:.3g}", f"{result['l2']:.3g}", f"{ours['passes']:.1f}", cell(ours),
             duration(ours["cold"]), f"{best}: {cell(peers[best])}" if best else "none reached the gap",
             verdict, "; ".join(f"{name}: {cell(peer)}" for name, peer in peers.items() if name != best)]
    return "| " + " | ".join(cells) + " |"


def page(run):
    return f"""<!-- Generated by bench/scikit-learn.py. Do not edit. -->

# Elastic net and multinomial fits beside scikit-learn

Time from arrays in memory to a relative gap of {GAP:g}, which NumPy checks for both sides: the median of three JMH
forks for Dashpot and of up to five runs for scikit-learn, ± their median deviation. Dashpot runs `auto` with all of its
set-up, in a warm JVM; the first fit of a cold one stands beside it. Each of scikit-learn's solvers gets its preferred layout for
nothing, all cores, and the loosest power of ten of its tolerance that reaches the gap. `>` marks a solver that gave up
or was stopped short of the gap: after {run["patience"]:g} s in one run, {1.5 * run["patience"]:g} s in all, or once it was behind the best.

| data | loss | l1 | l2 | passes | Dashpot | cold | scikit-learn's best | against the best | its other solvers |
|---|---|--:|--:|--:|--:|--:|---|--:|---|
{chr(10).join(map(row, run["results"]))}

Measured on {run["date"]} with scikit-learn {run["version"]}, on {plain(run["results"][0]["dashpot"]["machine"])}.
[docs/benchmarking.md](../docs/benchmarking.md#beside-scikit-learn) credits the data.

    {run["command"]}
"""


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("problems", metavar="PROBLEM", nargs="*", type=read)
    parser.add_argument("--rows", type=int, default=500_000, help="of tall (default: %(default)s)")
    parser.add_argument("--patience", type=float, default=10, help="seconds for one run (default: %(default)s)")
    parser.add_argument("-o", "--output", type=Path, default=HOME / "results", help="the folder (default: results)")
    options = parser.parse_args()
    if options.rows < 1000 or not options.patience > 0:
        parser.error("--rows must be at least 1000, and --patience above 0")
    options.output.mkdir(parents=True, exist_ok=True)
    # Any call of the launcher builds the jars.
    subprocess.run([HOME / "dashpot", "bench", "--help"], stdout=subprocess.DEVNULL, check=True)
    results = []
    for problem in [*options.problems, *tall(options.rows)]:
        results.append(race(problem, options.patience))
        print(row(results[-1]), file=sys.stderr)
    words = [word if word.startswith("--") and "/" not in word else
             Path(word.split(":")[0]).name + "".join(word.partition(":")[1:]) for word in sys.argv[1:]]
    run = {"command": " ".join(["bench/scikit-learn.py", *words]).replace("\n", " "), "patience": options.patience,
           "date": datetime.date.today().isoformat(), "version": sklearn.__version__, "results": results}
    text = page(run)
    (options.output / "scikit-learn.json").write_text(json.dumps(run, indent=1) + "\n")
    (options.output / "scikit-learn.md").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
