"""Every public computation from a second thread, where PARI would kill the interpreter."""

import subprocess
import sys

from public_names import RELEASED_ON_SETS, RELEASED_ON_WORDS

# Sizes are past Sage's changes of algorithm: 70 for q-binomials, 30 and 300 for factoring.
CALLS = """
W.descent_major_polynomial(), W.descent_major_matrix(), W.is_palindromic(), W.content()
W.descent_polynomial(), W.major_polynomial(), W.cardinality(), W.is_empty(), W.is_finite()
BalancedWords(37, 2).descent_major_polynomial(algorithm="macmahon")
MultisetWords([1009, 40, 3]).major_polynomial(), BalancedWords(50, 20).descent_polynomial()
BalancedWords(200, 2, des=90).major_polynomial(), BalancedWords(1, 400, des=2).major_polynomial()
[W.descent_major_polynomial(x, value) for value in values[:7] for x in (None, 1, value)]
small.descent_major_polynomial(q=values[7]), BalancedWords(12, 12, des=60).major_polynomial()
[BalancedWords(12, 12).descent_major_polynomial(q=value) for value in values[:6]]
BalancedWords(41, 2).unitary_factors(), BalancedWords(37, 4).unitary_factors()
MultisetWords([400, 1], des=1).unitary_factors(), MultisetWords([100, 1], des=1).unitary_factors()
W.first(), W.last(), W.next(w), W.rank(w), W.unrank(10**20), W.minimal_word(), W.maximal_word()
W.unrank_range(1, 5), next(W.iterator_range(9)), W.an_element(), list(W.some_elements())
S.cardinality(), S.rank(S.random_element()), S[:50], S.descent_major_polynomial()
S.is_palindromic(), S.descent_polynomial(), S.major_polynomial(), S.verify_involution(samples=3)
W.mirror_symmetric_words().last(), BalancedWords(k=2).unrank(10**30), W.des_maj_involution()(w)
small.list(), small.verify_involution(), small.distribution("inv", "Z", lambda w: -w[0])
small.avoiding("exc").list(), small.avoiding("des").descent_major_polynomial()
small.avoiding("212", "UUU").list(), W.avoiding("LL").cardinality(), w.avoids("212", "UD")
BalancedWords(4, 13).avoiding("L").random_element(), BalancedWords(3, 30).distribution("peaks")
BalancedWords(2, 30).avoiding("212").descent_polynomial(), W.distribution("des", "asc", "L")
BalancedWords(90, 3).distribution("L"), w.has_pattern("21"), W.avoiding("LL", "U$").last()
BalancedWords(1, 12).avoiding("1423").quasisymmetric_function(), small.quasisymmetric_function()
W.distribution("lrmax"), small.distribution("maj", "imaj"), W.distribution("exc", "fix")
BalancedWords(4, 20, descents=[30, 50]).cardinality(), BalancedWords(50, 2).distribution("exc")
BalancedWords(2, 40, descents=range(4, 80, 4)).cardinality(), small.is_schur_positive("inv")
small.symmetric_function(base_ring=QQ), BalancedWords(1, 7).symmetric_function("inv")
BalancedWords(1, 90, descents=[3]).random_element(), BalancedWords(1, 90).distribution("UUD")
W.distribution("fix"), BalancedWords(3, 20).avoiding("1234").cardinality(), w.statistic("ides")
[BalancedWords(9, 4).avoiding("LL").random_element(name) for name in ("runs", "rejection")]
w.up_down_word(), w.number_of_peaks(), w.number_of_valleys(), w.number_of_plateaus()
small.map(str).list(), small.cartesian_product(small).cardinality(), small.category()
W.distribution("des", "maj"), W.distribution("comaj"), is_palindromic(W.major_polynomial())
W.from_phi(*w.phi()), W.from_ascent_phi(*w.ascent_phi()), W.from_gamma(*w.gamma())
w.asc(), w.ascents(), w.comaj(), w.comajor_index(), w.des(), w.descents(), w.maj(), w.major_index()
w.exc(), w.inv(), w.z_statistic(), w.non_descents(), w.extended_descents(), w.descent_split()
w.number_of_ascents(), w.number_of_descents(), w.number_of_excedances(), w.number_of_inversions()
w.f(), w.des_maj_involution(), w.foata_bijection(), w.reverse(), w.complement(), w.restrict()
w.den(), w.denert_index(), w.den_to_maj(), w.maj_to_den(), w.exc_to_des(), w.des_to_exc()
w.maj_to_z(), w.z_to_maj(), w.foata_bijection_inverse(), small.verify_bijection(lambda w: w.f())
W.distribution("exc", "den"), W.distribution(StepStatistic(lambda m, a, seen, c: (a, a == m)))
w.essential_subword(), w.is_mirror_symmetric(), latex(w.involution_table()), w.count(1), w.index(1)
w.to_word(), BalancedWords(1, 400).last().to_permutation(), w.parent().save(folder + "/set")
w.plot().save(folder + "/w.png"), W.plot_distribution().save(folder + "/W.png")
ascent_involution(w), permutation_involution("132"), g(*g_inverse("132")), h(*h_inverse(w))
"""
SCRIPT = """
import sys
from concurrent.futures import ThreadPoolExecutor
from sage_balanced.all import *
from sage_balanced.constructions import *
W, small, S = BalancedWords(40, 2), BalancedWords(2, 3), BalancedWords(40, 2, des=20, maj=800)
w, folder, t = W.random_element(), sys.argv[1], QQ[["t"]].gen()
values = [-1, GF(101)(3), GF(9, "a").gen(), CyclotomicField(12).gen(), (1 + t).add_bigoh(3), 2]
values += [QQ(1) / 3, ZZ["t"].gen()]
for line in sys.stdin:
    print(line, flush=True)
    ThreadPoolExecutor(1).submit(eval, line, globals()).result()
tower = QuadraticField(2).extension(t.polynomial() ** 2 - 3, "b")
order = NumberField(t.polynomial() ** 3 - 2, "c").ring_of_integers()
large = GF(3**40, "a").gen()
K = order.number_field()["y"]
quotient = K.quotient(K.gen() ** 2 - K.base_ring().gen()).gen()
over_large = matrix([[large]]), large.parent()["y"].gen()
for value in (large, quotient, tower.gen(), order.gen(1), *over_large):
    print(ThreadPoolExecutor(1).submit(W.descent_major_polynomial, q=value).exception())
"""


def test_the_calls_cover_every_public_method():
    for name in (RELEASED_ON_SETS + RELEASED_ON_WORDS).split():
        assert f".{name}(" in CALLS


def test_every_call_from_a_second_thread(tmp_path):
    command = [sys.executable, "-c", SCRIPT, tmp_path]
    result = subprocess.run(command, input=CALLS.strip(), capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-300:] + result.stderr[-2000:]
    assert result.stdout.count("only in the main thread") == 6
