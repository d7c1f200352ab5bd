"""Times crude Monte Carlo on RP8 or RP14 in OpenTURNS and in numpy, and prints each one's best samples a processor second.

usage: reliability_peers.py CASE FORMULA
"""
import os
import sys
import time
from typing import Callable

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import openturns as ot

Law = tuple[str, float, float]
LAWS: dict[str, list[Law]] = {
    "rp8": [("lognormal", 120, 12)] * 4 + [("lognormal", 50, 10), ("lognormal", 40, 8)],
    "rp14": [("uniform", 70, 80), ("normal", 39, 0.1), ("gumbel", 1500, 350), ("normal", 400, 0.1), ("normal", 250000, 35000)],
}


def openturns_law(name: str, first: float, second: float) -> ot.Distribution:
    if name == "lognormal":
        return ot.LogNormalMuSigma(first, second).getDistribution()
    if name == "gumbel":
        return ot.GumbelMuSigma(first, second).getDistribution()
    return ot.Normal(first, second) if name == "normal" else ot.Uniform(first, second)


def by_openturns(case: str, formula: str, block: int, blocks: int) -> float:
    names = [f"x{number + 1}" for number in range(len(LAWS[case]))]
    model = ot.SymbolicFunction(names, [formula.replace("pi", "pi_")])
    inputs = ot.RandomVector(ot.ComposedDistribution([openturns_law(*law) for law in LAWS[case]]))
    event = ot.ThresholdEvent(ot.CompositeRandomVector(model, inputs), ot.Less(), 0.0)
    algorithm = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    algorithm.setBlockSize(block)
    algorithm.setMaximumOuterSampling(blocks)
    algorithm.setMaximumCoefficientOfVariation(0.0)
    algorithm.run()
    return algorithm.getResult().getProbabilityEstimate()


def numpy_draw(random: np.random.Generator, law: Law, count: int) -> np.ndarray:
    name, first, second = law
    if name == "lognormal":
        spread = np.sqrt(np.log1p((second / first) ** 2))
        return np.exp(np.log(first) - spread**2 / 2 + spread * random.standard_normal(count))
    if name == "gumbel":
        scale = second * np.sqrt(6) / np.pi
        return first - scale * (np.euler_gamma + np.log(random.standard_exponential(count)))
    return first + second * random.standard_normal(count) if name == "normal" else first + (second - first) * random.random(count)


def by_numpy(case: str, _: str, block: int, blocks: int) -> float:
    random, failures = np.random.default_rng(1), 0
    for _ in range(blocks):
        x = [numpy_draw(random, law, block) for law in LAWS[case]]
        if case == "rp8":
            margin = x[0] + 2 * x[1] + 2 * x[2] + x[3] - 5 * x[4] - 5 * x[5]
        else:
            margin = x[0] - 32 / (np.pi * x[1] * x[1] * x[1]) * np.sqrt(x[2] ** 2 * x[3] ** 2 / 16 + x[4] ** 2)
        failures += np.count_nonzero(margin < 0)
    return failures / (block * blocks)


def best_rate(run: Callable[[str, str, int, int], float], samples: int) -> float:
    rates = []
    for block in (10_000, 100_000):
        start = time.process_time()
        probability = run(sys.argv[1], sys.argv[2], block, samples // block)
        rates.append(samples / (time.process_time() - start))
        assert 6e-4 < probability < 1e-3
    return max(rates)


ot.TBB.Disable()
print(best_rate(by_openturns, 1_000_000), best_rate(by_numpy, 4_000_000))
