"""The same jobs as a SciPy user would write them. Reads the inputs as JSON, and writes each job's time and answer."""
import json
import sys
import time

import numpy as np
from scipy import optimize, sparse, special, stats


def band(knots, mass, points, mode=100.0, cap=0.02, top=250.0):
    """Two LPs at each point, over step densities on a support scaled to length 1."""
    knots, limits = np.array(knots), []
    for point in points:
        edges = np.unique([0, top, mode, point, *knots])
        widths, cells = np.diff(edges) / top, len(edges) - 1
        in_gap = (knots[:-1, None] <= edges[:-1]) & (edges[:-1] < knots[1:, None])
        order = np.sign(edges[1:-1] - mode)[:, None] * np.diff(np.eye(cells), axis=0)
        rows = np.vstack([order, in_gap * widths, in_gap * -widths])
        sides = np.concatenate([np.zeros(cells - 1), np.full(len(in_gap), mass[1]), np.full(len(in_gap), -mass[0])])
        right = np.searchsorted(edges, point)
        for sign, cell in zip((1, -1), (right - 1, right) if point < mode else (right, right - 1)):
            found = optimize.linprog(sign * np.eye(cells)[cell], rows, sides, [widths], [1], (0, cap * top))
            limits.append(sign * found.fun / top)
    return limits


def order(knots, low, high, support, shortage=19, holding=1):
    """A scalar search over orders, each priced by an LP for every mode on a grid. It gives no upper bracket."""
    knots = np.array(knots)
    ends, sides = np.union1d(np.linspace(*support, 201), knots), np.concatenate([high, np.negative(low)])
    programs = []
    for mode in np.linspace(*support, 51):
        starts, stops = np.minimum(ends, mode), np.maximum(ends, mode) + 1e-6
        cdf = ((knots[:, None] - starts) / (stops - starts)).clip(0, 1)
        program = dict(A_ub=np.vstack([cdf, -cdf]), b_ub=sides, A_eq=np.ones((1, len(ends))), b_eq=[1])
        if optimize.linprog(np.zeros(len(ends)), **program).success:
            programs.append((starts, stops, program))

    def worst(quantity):
        def area(t):
            return (shortage * np.maximum(t - quantity, 0) ** 2 - holding * np.maximum(quantity - t, 0) ** 2) / 2

        return max(-optimize.linprog((area(a) - area(b)) / (b - a), **program).fun for a, b, program in programs)

    best = optimize.minimize_scalar(worst, bounds=support, method="bounded", options={"xatol": 0.5}).x
    return [worst(round(best))]


def wasserstein(returns, radius=0.01, tail=0.2, aversion=10):
    """The compact LP: weights, the value at risk, the largest weight, and each period's loss beyond the value at risk."""
    periods, assets = returns.shape
    costs = np.concatenate([-returns.mean(0), [aversion, radius * (1 + aversion / tail)], np.full(periods, aversion / tail / periods)])
    rows = sparse.bmat([[-returns, -np.ones((periods, 1)), None, -sparse.eye(periods)], [sparse.eye(assets), None, -np.ones((assets, 1)), None]])
    budget = [[1] * assets + [0] * (periods + 2)]
    bounds = [(0, None)] * assets + [(None, None)] + [(0, None)] * (periods + 1)
    return [optimize.linprog(costs, rows, np.zeros(periods + assets), budget, [1], bounds).fun]


def budget(problem, boxed):
    """The compact LP: the orders, the price of transport, and each item's cost in each period. With no box the price is the
    steepest slope, and a cost needs one row. In a box it needs four: each piece where it was seen, and at its dearer edge."""
    demand, shortage, holding, tops = (np.array(problem[name]) for name in ("Demand", "Shortage", "Holding", "Tops"))
    periods, items = demand.shape
    cells, radius = demand.size, problem["Radius"]
    each = sparse.kron(np.ones((periods, 1)), sparse.eye(items))
    spend = np.concatenate([problem["Prices"], np.zeros(1 + cells)])
    if not boxed:
        costs = np.concatenate([holding, [radius], np.tile(shortage + holding, periods) / periods])
        rows = sparse.vstack([sparse.hstack([-each, np.zeros((cells, 1)), -sparse.eye(cells)]), spend])
        bounds = [(0, None)] * items + [(max(*shortage, *holding), None)] + [(0, None)] * cells
        return [optimize.linprog(costs, rows, np.append(-demand, problem["Budget"]), bounds=bounds).fun - holding @ demand.mean(0)]
    pieces = [(slope, place + 0 * demand) for slope, edge in ((shortage, tops), (-holding, 0)) for place in (demand, edge)]
    rows = [sparse.hstack([each @ sparse.diags(-slope), -abs(place - demand).reshape(-1, 1), -sparse.eye(cells)]) for slope, place in pieces]
    sides = np.append([-slope * place for slope, place in pieces], problem["Budget"])
    costs = np.concatenate([np.zeros(items), [radius], np.full(cells, 1 / periods)])
    return [optimize.linprog(costs, sparse.vstack([*rows, spend]), sides).fun]


def shipments(problem):
    """The flat LP: the stocks, and then each period's shipments and shortfalls."""
    demand, freight = np.array(problem["Demand"]), np.array(problem["Freight"])
    periods, sites = demand.shape
    sources, sinks = np.nonzero(1 - np.eye(sites))
    recourse = sparse.csr_matrix(np.hstack([np.eye(sites)[:, sinks] - np.eye(sites)[:, sources], np.eye(sites)]))
    costs = np.append(freight[sources, sinks], np.full(sites, problem["Shortage"]))
    rows = sparse.hstack([sparse.kron(np.ones((periods, 1)), sparse.eye(sites)), sparse.kron(sparse.eye(periods), recourse)])
    return [optimize.linprog(np.append(np.ones(sites), np.tile(costs, periods) / periods), -rows, -demand.ravel()).fun]


def timed(job, repeats):
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        answer = job()
        seconds.append(time.perf_counter() - start)
    return {"ms": 1000 * min(seconds), "answer": list(answer)}


given = json.load(sys.stdin)
small, large, points, widths = (np.array(given[name]) for name in ("small", "large", "points", "widths"))

# gaussian_kde shapes its kernel by the data's covariance, where Dro's has a width for each axis. The work for each pair is the
# same, so gaussian_kde is timed, and the answer comes from the plain formula.
estimate = stats.gaussian_kde(small.T)
density = timed(lambda: estimate(points.T), 12)
density["answer"] = [np.exp(special.logsumexp(-(((point - small) / widths) ** 2).sum(1) / 2)) / len(small) / np.prod(widths * np.sqrt(2 * np.pi)) for point in points]
json.dump({
    "Band": timed(lambda: band(**given["band"]), 12),
    "Order": timed(lambda: order(**given["order"]), 6),
    "Density": density,
    "SmallBall": timed(lambda: wasserstein(small), 30),
    "LargeBall": timed(lambda: wasserstein(large), 3),
    "Budget": timed(lambda: budget(given["items"], boxed=False), 5),
    "BoxedBudget": timed(lambda: budget(given["items"], boxed=True), 2),
    "Shipments": timed(lambda: shipments(given["network"]), 12),
}, sys.stdout)
