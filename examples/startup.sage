from sage_balanced.all import *

print("Sage with sage_balanced. Try BalancedWords(2, 3).descent_major_polynomial()")
