"""The experiment of S. K. Mishra (2009), MPRA paper 15725.

How often does a robust correlation matrix have a negative eigenvalue? For Shevlyakov's the paper finds
81.47% with the seed 13317, and 81.41% with 17523, whose last trial is its Table 2.2.
"""

import argparse
from pathlib import Path

import numpy as np

import corrshim

METHODS = ("spearman", "signum", "bradley", "shevlyakov")
MULTIPLIER, MODULUS = 65539, 2**31
UNIT = float(np.float32(0.4656613e-9))  # the paper's program has this constant in single precision


def perturbed(base, seed, trials):
    """Tables within 0.25 of `base`, from the generator RANDU, which fills them row by row."""
    powers = np.array([pow(MULTIPLIER, k + 1, MODULUS) for k in range(base.size)], np.int64)
    for _ in range(trials):
        states = powers * seed % MODULUS
        seed = states[-1]
        yield base + (states.reshape(base.shape) * UNIT - 0.5) * 0.5


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seed", nargs="?", type=int, default=17523, help="default: %(default)s")
    parser.add_argument("--trials", type=int, default=10000, help="default: %(default)s")
    options = parser.parse_args()
    if not 0 < options.seed < MODULUS or options.trials < 1:
        parser.error(f"the seed must be from 1 to {MODULUS - 1}, and the trials at least 1")

    base = np.loadtxt(Path(__file__).with_name("mishra.txt"))
    failures = np.zeros(len(METHODS))
    for x in perturbed(base, options.seed, options.trials):
        matrices = [corrshim.corr(x, method) for method in METHODS]
        eigenvalues = np.linalg.eigvalsh(matrices)
        failures += eigenvalues[:, 0] < 0

    print(f"Seed {options.seed}: percentage of {options.trials} matrices with a negative eigenvalue")
    for method, count in zip(METHODS, failures, strict=True):
        print(f"{method:12}{100 * count / options.trials:6.2f}")
    print("\nShevlyakov's matrix in the last trial")
    show(matrices[-1])
    print("\nIts eigenvalues")
    show([eigenvalues[-1, ::-1]])


def show(rows):
    for row in rows:
        print("".join(f"{value:9.5f}" for value in row))


if __name__ == "__main__":
    main()
