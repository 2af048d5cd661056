"""Measures the package's own time, without the command's. docs/python.md has the figures."""

import functools
import random
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pyomo.environ as pyo

import mobo

RUNS = 5


def seconds(work: Callable[[], object]) -> float:
    """Return the median CPU time of this process, which leaves out that of its children."""
    times = []
    for _ in range(RUNS):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times)


def assignment(towns: list[Any], sites: list[Any], *, linked: bool) -> Any:
    """Return a model with a variable for each town and site. If linked, each has a constraint of its own too."""
    rng = random.Random(1)
    m = pyo.ConcreteModel()
    m.x = pyo.Var(towns, sites, domain=pyo.Binary)
    m.open = pyo.Var(sites, domain=pyo.Binary)
    m.once = pyo.Constraint(towns, rule=lambda m, t: sum(m.x[t, s] for s in sites) == 1)
    m.room = pyo.Constraint(
        sites, rule=lambda m, s: sum(rng.randint(1, 9) * m.x[t, s] for t in towns) <= 99 * m.open[s]
    )
    if linked:
        m.link = pyo.Constraint(towns, sites, rule=lambda m, t, s: m.x[t, s] <= m.open[s])
    m.cost = pyo.Objective(expr=sum(rng.randint(1, 999) / 10 * x for x in m.x.values()))
    # The LP writer takes one objective, so it gets the other as a constraint.
    m.risk = pyo.Expression(expr=sum(rng.randint(1, 99) * x for x in m.x.values()))
    m.cap = pyo.Constraint(expr=m.risk <= 10**9)
    return m


def compare_with_the_lp_writer(label: str, m: Any, folder: Path) -> None:
    """Time a whole solve that gets one point, and the loading of that, against writing the model as LP."""
    writer = seconds(lambda: m.write(str(folder / "model.lp")))
    m.cap.deactivate()
    sites = len(m.open)
    start = {x.name: int(k % sites == k // sites % sites) for k, x in enumerate(m.x.values())}
    start |= {x.name: 1 for x in m.open.values()}
    plan = folder / "start.csv"
    plan.write_text("".join(f'"{name}",{value}\n' for name, value in start.items()), encoding="utf-8")
    solve = functools.partial(mobo.solve, m, minimize={"cost": m.cost, "risk": m.risk}, start=plan, time_limit=0)
    own = seconds(lambda: solve()[0].load())  # noqa: PLW0108 (it would solve only once)
    print(f"{label}: LP writer {writer:.2f} s, mobo {own:.2f} s, ratio {own / writer:.2f}")


def load_a_large_front(folder: Path) -> None:
    """Time the loading of 10,000 points with 1,000 variables, of which about half are 1."""
    rng = random.Random(1)
    weights = [2**j for j in range(14)] + [0] * 986
    # Each further variable equals one of the first 14.
    copies = [
        [int(k == j) - int(k == bit) for k in range(1000)] for j in range(14, 1000) for bit in [rng.randrange(14)]
    ]
    solve = functools.partial(
        mobo.solve_arrays, [weights] * 2, [weights], [9999], copies, [0] * len(copies), maximize=[False, True]
    )
    front = solve()
    print(f"{front}, with {len(front[0].x)} variables")
    print(f"  the whole solve: {seconds(solve):.2f} s")
    path = folder / "front.json"
    solve(output=path)
    print(f"  read: {seconds(lambda: mobo.read(path)):.2f} s")
    print(f"  read, and a variable of each point: {seconds(lambda: [p[999] for p in mobo.read(path)]):.2f} s")
    print(f"  read, and to_pandas: {seconds(lambda: mobo.read(path).to_pandas()):.2f} s")


def main() -> None:
    """Print the figures."""
    with tempfile.TemporaryDirectory() as name:
        numbers = list(range(1000)), list(range(100))
        texts = [f"town {t}" for t in numbers[0]], [f"site {s}" for s in numbers[1]]
        compare_with_the_lp_writer("integer indices", assignment(*numbers, linked=False), Path(name))
        compare_with_the_lp_writer("text indices", assignment(*texts, linked=False), Path(name))
        compare_with_the_lp_writer("text indices, a row each", assignment(*texts, linked=True), Path(name))
        load_a_large_front(Path(name))


if __name__ == "__main__":
    main()
