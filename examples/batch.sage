import sys

from sage_balanced import *

if len(sys.argv) != 3:
    sys.exit("usage: sage batch.sage N K")
n, k = map(Integer, sys.argv[1:])
C = BalancedWords(n, k).descent_major_polynomial()
save(C, f"C_{n}_{k}.sobj")
print(f"Saved {C.number_of_terms()} terms")
