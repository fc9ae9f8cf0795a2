"""The peer for dro plan: statsmodels' exponential smoothing with a weekly season and normal errors.

It reads JSON. Given a window it writes the orders of a walk forward, and otherwise the milliseconds of its fastest fit.
"""
import json
import sys
import timeit
import warnings

import numpy as np
from scipy.stats import norm
from statsmodels.tsa.exponential_smoothing.ets import ETSModel


def fit(history):
    return ETSModel(np.asarray(history, float), error="add", seasonal="add", seasonal_periods=7).fit(disp=False)


def walk(demand, window, shortages):
    """For each shortage cost, with a holding cost of 1, the order on each day after the first window."""
    fits = (fit(demand[day - window : day]) for day in range(window, len(demand)))
    laws = [norm(fitted.forecast(1)[0], np.sqrt(fitted.mse)) for fitted in fits]
    return [[max(0, round(law.ppf(shortage / (shortage + 1)))) for law in laws] for shortage in shortages]


def milliseconds(demand):
    return 1000 * min(timeit.repeat(lambda: fit(demand), number=1, repeat=30))


warnings.simplefilter("ignore")
given = json.load(sys.stdin)
json.dump(walk(**given) if "window" in given else milliseconds(**given), sys.stdout)
