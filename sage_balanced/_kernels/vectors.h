/* The inner loops, compiled once for each width of vector and chosen at run time.
 *
 * No flag tells the compiler about this machine, so one build runs on any processor of its
 * architecture. Every 64-bit x86 and ARM has vectors of 16 bytes. Width 0 is plain C.
 */

#include <stdint.h>
#include <sys/mman.h>

/* Room for a sum of seven limbs in 63 bits. */
#define LIMB_BITS 60
#define LIMB_MASK (((uint64_t)1 << LIMB_BITS) - 1)
/* A pass over a series applies up to this many equal factors, whose sums stay in registers. */
#define FACTORS_PER_PASS 8

/* Large pages save most page faults, and misses of the address cache on long strides. */
static inline void ask_for_large_pages(void *memory, size_t size) {
#ifdef MADV_HUGEPAGE
    const uintptr_t page = 1 << 21, start = ((uintptr_t)memory + page - 1) / page * page;
    if (size >= 2 * page) madvise((void *)start, (size - page) / page * page, MADV_HUGEPAGE);
#endif
}

/* Cells that are read one after another, `step` limbs apart. */
typedef struct {
    const uint64_t *cell;
    int64_t step;
} Stream;

typedef struct {
    void (*update_cells)(uint64_t *row, uint64_t *old, const Stream *three, int64_t count,
                         int64_t limbs);
    void (*apply_factor)(uint32_t *series, int64_t length, int64_t degree, int power,
                         const uint32_t *moduli);
    void (*accumulate)(uint32_t *total, const uint32_t *series, int64_t count, int sign,
                       const uint32_t *moduli);
    void (*add_multiple)(uint64_t *total, const uint32_t *digits, int64_t count, uint32_t factor);
} Loops;

#define TARGET
#define WIDTH 0
#define NAMED(name) name##_plain
#define LEAST(a, b) ((a) < (b) ? (a) : (b))
#define MOVED_UP(below, vector) (below)
#include "vector_loops.h"

/* Lanes picked from two vectors, numbered through both. */
#ifdef __clang__
#define PICK(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define PICK(a, b, ...) __builtin_shuffle(a, b, (__typeof__(a)){__VA_ARGS__})
#endif

#define TARGET
#define WIDTH 16
#define NAMED(name) name##_16
#ifdef __aarch64__
#include <arm_neon.h>
#define LEAST(a, b) ((Residues)vminq_u32((uint32x4_t)(a), (uint32x4_t)(b)))
#else
#define LEAST(a, b) ((b) ^ (((a) ^ (b)) & (Residues)((a) < (b))))
#endif
#define MOVED_UP(below, vector) PICK(below, vector, 1, 2)
#include "vector_loops.h"

#ifdef __x86_64__
#include <immintrin.h>

#define TARGET __attribute__((target("avx2")))
#define WIDTH 32
#define NAMED(name) name##_32
#define LEAST(a, b) ((Residues)_mm256_min_epu32((__m256i)(a), (__m256i)(b)))
#define MOVED_UP(below, vector) PICK(below, vector, 3, 4, 5, 6)
#include "vector_loops.h"

#define TARGET __attribute__((target("avx512f")))
#define WIDTH 64
#define NAMED(name) name##_64
#define LEAST(a, b) ((Residues)_mm512_min_epu32((__m512i)(a), (__m512i)(b)))
#define MOVED_UP(below, vector) PICK(below, vector, 7, 8, 9, 10, 11, 12, 13, 14)
#include "vector_loops.h"
#endif

/* Return the loops for vectors of `width` bytes, or NULL if this processor cannot run them. */
static inline const Loops *loops_of_width(int width) {
#ifdef __x86_64__
    __builtin_cpu_init();
    if (width == 64 && __builtin_cpu_supports("avx512f")) return &loops_64;
    if (width == 32 && __builtin_cpu_supports("avx2")) return &loops_32;
#endif
    return width == 16 ? &loops_16 : width == 0 ? &loops_plain : 0;
}
