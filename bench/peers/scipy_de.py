"""Times SciPy's vectorised differential evolution with early stops off, and prints one line of JSON.

Usage: scipy_de.py PROBLEM DIMENSION POPULATION EVALUATIONS SEED LOW HIGH
"""

import json
import sys
import time

import numpy as np
from scipy.optimize import differential_evolution

name = sys.argv[1]
dimension, size, evaluations, seed = map(int, sys.argv[2:6])
low, high = map(float, sys.argv[6:8])
roots = np.sqrt(np.arange(1, dimension + 1))[:, None]

# Each takes one point to a column.
objective = {
    "rastrigin": lambda x: (x * x - 10 * np.cos(2 * np.pi * x) + 10).sum(0),
    "rosenbrock": lambda x: (100 * (x[1:] - x[:-1] ** 2) ** 2 + (x[:-1] - 1) ** 2).sum(0),
    "ackley": lambda x: -20 * np.exp(-0.2 * np.sqrt((x * x).mean(0))) - np.exp(np.cos(2 * np.pi * x).mean(0)) + 20 + np.e,
    "griewank": lambda x: (x * x).sum(0) / 4000 - np.cos(x / roots).prod(0) + 1,
    "schwefel-2.26": lambda x: -(x * np.sin(np.sqrt(np.abs(x)))).sum(0),
}[name]

start, processor_start = time.perf_counter(), time.process_time()
result = differential_evolution(
    objective,
    [(low, high)] * dimension,
    strategy="rand1bin",
    mutation=0.5,
    recombination=0.9,
    init=np.random.default_rng(seed).uniform(low, high, (size, dimension)),
    maxiter=evaluations // size - 1,
    tol=0,
    atol=-1,
    polish=False,
    updating="deferred",
    vectorized=True,
    seed=seed,
)
times = {"seconds": time.perf_counter() - start, "processorSeconds": time.process_time() - processor_start}
print(json.dumps({"values": [float(result.fun)], "evaluations": (result.nit + 1) * size, **times}))
