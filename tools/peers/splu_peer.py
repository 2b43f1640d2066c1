"""SuperLU on the five-point Laplacian of a square with held sides.

python3 splu_peer.py SIDE  prints the best time (s) of a factorisation, with its ordering.
It takes the faster of scipy's default and the setting for symmetric matrices, which favours the peer.
"""
import sys, timeit
from scipy.sparse import diags, kronsum
from scipy.sparse.linalg import splu

SETTINGS = [{}, {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}]

side = int(sys.argv[1])
line = diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(side, side))
matrix = kronsum(line, line, format="csc")
print(min(min(timeit.repeat(lambda: splu(matrix, **setting), number=1, repeat=3)) for setting in SETTINGS))
