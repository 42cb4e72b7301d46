"""The names that Tab offers."""

RELEASED_ON_WORDS = """
    asc ascent_phi ascents avoids category comaj comajor_index complement content count den
    den_to_maj denert_index des des_maj_involution des_to_exc descent_split descents
    essential_subword exc exc_to_des extended_descents f foata_bijection foata_bijection_inverse
    gamma has_pattern index inv involution_table is_mirror_symmetric maj maj_to_den maj_to_z
    major_index non_descents
    number_of_ascents number_of_descents number_of_excedances number_of_inversions number_of_peaks
    number_of_plateaus number_of_valleys parent phi plot restrict reverse save statistic
    to_permutation to_word up_down_word z_statistic z_to_maj
"""


RELEASED_ON_SETS = """
    an_element avoiding cardinality cartesian_product category content des_maj_involution
    descent_major_matrix descent_major_polynomial descent_polynomial distribution first
    from_ascent_phi from_gamma from_phi is_empty is_finite is_palindromic is_schur_positive
    iterator_range last list
    major_polynomial map maximal_word minimal_word mirror_symmetric_words next plot_distribution
    quasisymmetric_function random_element rank save some_elements symmetric_function
    unitary_factors unrank unrank_range verify_bijection verify_involution
"""
