from .involution import WordMap

def count_passing(
    word_map: WordMap, first: tuple[int, ...], count: int, des_sum: int, maj_sum: int
) -> int: ...
