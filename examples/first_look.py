"""What ``make run`` prints: C_{2,3}, its array, its palindromicity, and f_5 on one word."""

from sage_balanced import BalancedWord, BalancedWords

W = BalancedWords(2, 3)
print(f"{W}: {W.cardinality()} words\n")
print(f"C_{{2,3}}(x, q) = {W.descent_major_polynomial()}\n")
print(f"Its coefficients (row des, column maj):\n{W.descent_major_matrix()}\n")
print(f"Palindromic: {W.is_palindromic()}\n")

w = BalancedWord("325544135121432")
for name, word in (("w", w), ("f_5(w)", w.f())):
    print(f"{name:>6} = {word}   des = {word.des()}   maj = {word.maj()}")
