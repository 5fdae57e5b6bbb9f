"""From a table with gaps to a pairwise correlation matrix, its repair, and a Cholesky factor.

The data are made up. The tests check the expected output by other methods, without corrshim.
"""

import numpy as np

import corrshim

gap = np.nan
table = [
    [1, 2, gap],
    [2, 3, gap],
    [4, 4, gap],
    [gap, 1, 2],
    [gap, 3, 3],
    [gap, 5, 6],
    [1, gap, 5],
    [3, gap, 4],
    [5, gap, 1],
]


def show(title, matrix):
    print(title)
    for row in matrix:
        print("".join(f"{value:9.4f}" for value in row))


pairwise = corrshim.corr(table, missing="pairwise")
show("Pairwise correlations", pairwise)
print(f"Least eigenvalue {np.linalg.eigvalsh(pairwise)[0]:.4f}")

repaired = corrshim.nearest_corr(pairwise, min_eigenvalue=0.01)
show(f"Nearest with no eigenvalue below 0.01, at distance {repaired.distance:.4f}", repaired.matrix)
show("Cholesky factor", np.linalg.cholesky(repaired.matrix))
