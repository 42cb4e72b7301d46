get_ipython().run_line_magic("load_ext", "sage_balanced")

print("Sage with sage_balanced. Try BalancedWords(2, 3).descent_major_polynomial()")
