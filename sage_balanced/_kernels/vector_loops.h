/* The loops for one width of vector. vectors.h defines the macros, and includes this for each. */

#define Limbs NAMED(Limbs)
#define Residues NAMED(Residues)
#if WIDTH
typedef uint64_t Limbs __attribute__((vector_size(WIDTH), may_alias));
typedef uint32_t Residues __attribute__((vector_size(WIDTH), may_alias));
#else
typedef uint64_t Limbs;
typedef uint32_t Residues;
#endif
#define LANES ((int64_t)(sizeof(Limbs) / sizeof(uint64_t)))

/* The array. A cell holds one coefficient, cut into pieces of 60 bits that are called limbs.
 * One vector instruction adds several limbs at once. */

/* Update `count` cells of a row by the recurrence. Each cell gains a cell from each of the first
 * two streams. It loses one from the third, and also the value in `old`, which it replaces.
 *
 * A carry is passed on to the next limb only, so that no limb waits for another. A limb may
 * therefore stay up to 7 too large. To keep the limbs positive we add 4 LIMB_MASK to each, and 4
 * more to the first. In all that is a multiple of the modulus, so it changes nothing. */
TARGET static void NAMED(update_cells)(uint64_t *row, uint64_t *old, const Stream *three,
                                       int64_t count, int64_t limbs) {
    const Limbs zero = {0};
    Stream a = three[0], b = three[1], c = three[2];
    for (; count > 0; count--, row += limbs, old += limbs) {
        Limbs below = zero + 4;
        for (int64_t i = 0; i < limbs; i += LANES) {
            Limbs own = *(Limbs *)(row + i);
            Limbs sum = own + 4 * LIMB_MASK - *(Limbs *)(old + i) - *(const Limbs *)(c.cell + i)
                      + *(const Limbs *)(b.cell + i) + *(const Limbs *)(a.cell + i);
            Limbs carries = sum >> LIMB_BITS;
            *(Limbs *)(old + i) = own;
            *(Limbs *)(row + i) = (sum & LIMB_MASK) + MOVED_UP(below, carries);
            below = carries;
        }
        a.cell += a.step, b.cell += b.step, c.cell += c.step;
    }
}

/* One row. A cell is one coefficient of a series, with a modulus below 2^31 in each lane. */

TARGET static inline Residues NAMED(plus)(Residues a, Residues b, Residues moduli) {
    return LEAST(a + b, a + b - moduli);
}

TARGET static inline Residues NAMED(minus)(Residues a, Residues b, Residues moduli) {
    return LEAST(a - b, a - b + moduli);
}

/* Columns `degree` apart form a chain, along which each factor is a difference or a sum. */
TARGET static inline __attribute__((always_inline)) void NAMED(along_chains)(
    Residues *series, int64_t length, int64_t degree, const int power, Residues moduli) {
    for (int64_t first = 0; first < degree && first < length - degree; first++) {
        Residues earlier[FACTORS_PER_PASS] = {0};
        for (int64_t column = first; column < length; column += degree) {
            Residues value = series[column];
            if (column + 16 * degree < length) __builtin_prefetch(series + column + 16 * degree, 1);
#pragma GCC unroll 8
            for (int i = 0; i < (power > 0 ? power : -power); i++) {
                Residues next = power > 0 ? NAMED(minus)(value, earlier[i], moduli)
                                          : NAMED(plus)(value, earlier[i], moduli);
                earlier[i] = power > 0 ? value : next;
                value = next;
            }
            series[column] = value;
        }
    }
}

/* Multiply by (1 - q^degree)^power. */
TARGET static void NAMED(apply_factor)(uint32_t *cells, int64_t length, int64_t degree, int power,
                                       const uint32_t *lanes) {
    Residues *series = (Residues *)cells, moduli = *(const Residues *)lanes;
#define CASE(n)                                                                 \
    case n: NAMED(along_chains)(series, length, degree, n, moduli); break;      \
    case -n: NAMED(along_chains)(series, length, degree, -n, moduli); break;
    switch (power) {
    case 1:
        for (int64_t i = length - 1; i >= degree; i--)
            series[i] = NAMED(minus)(series[i], series[i - degree], moduli);
        break;
    case -1:
        for (int64_t i = degree; i < length; i++)
            series[i] = NAMED(plus)(series[i], series[i - degree], moduli);
        break;
    CASE(2) CASE(3) CASE(4) CASE(5) CASE(6) CASE(7) CASE(8)
    }
#undef CASE
}

TARGET static void NAMED(accumulate)(uint32_t *sums, const uint32_t *cells, int64_t count,
                                     int sign, const uint32_t *lanes) {
    Residues *total = (Residues *)sums, moduli = *(const Residues *)lanes;
    const Residues *series = (const Residues *)cells;
    for (int64_t i = 0; i < count; i++)
        total[i] = sign > 0 ? NAMED(plus)(total[i], series[i], moduli)
                            : NAMED(minus)(total[i], series[i], moduli);
}

/* For the Chinese remainder theorem. The compiler finds the vectors here by itself. */
TARGET static void NAMED(add_multiple)(uint64_t *total, const uint32_t *digits, int64_t count,
                                       uint32_t factor) {
    for (int64_t i = 0; i < count; i++) total[i] += (uint64_t)digits[i] * factor;
}

static const Loops NAMED(loops) = {
    NAMED(update_cells), NAMED(apply_factor), NAMED(accumulate), NAMED(add_multiple),
};

#undef Limbs
#undef Residues
#undef LANES
#undef TARGET
#undef WIDTH
#undef NAMED
#undef LEAST
#undef MOVED_UP
