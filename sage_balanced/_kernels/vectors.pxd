# vectors.h for Cython, and what its two users share.

from libc.stdint cimport int64_t, uint32_t, uint64_t, uintptr_t

from sage_balanced._kernels.common cimport zeros

cdef extern from "vectors.h" nogil:
    int LIMB_BITS, FACTORS_PER_PASS
    uint64_t LIMB_MASK

    ctypedef struct Stream:
        const uint64_t *cell
        int64_t step

    ctypedef struct Loops:
        void (*update_cells)(uint64_t *, uint64_t *, const Stream *, int64_t,
                             int64_t) noexcept nogil
        void (*apply_factor)(uint32_t *, int64_t, int64_t, int, const uint32_t *) noexcept nogil
        void (*accumulate)(uint32_t *, const uint32_t *, int64_t, int,
                           const uint32_t *) noexcept nogil
        void (*add_multiple)(uint64_t *, const uint32_t *, int64_t, uint32_t) noexcept nogil

    const Loops *loops_of_width(int width)
    void ask_for_large_pages(void *memory, size_t size)

cdef extern from "Python.h":
    object _PyLong_FromByteArray(const unsigned char *, size_t, int little_endian, int is_signed)

cdef enum:
    ALIGNMENT = 64


cdef inline const Loops *loops_or_error(int width) except NULL:
    if loops_of_width(width) == NULL:
        raise ValueError(f"this processor has no vectors of {width} bytes")
    return loops_of_width(width)


cdef inline void *aligned_zeros(size_t size, void **to_free) except NULL:
    to_free[0] = zeros(size + ALIGNMENT, 1)
    ask_for_large_pages(to_free[0], size)
    return <void *>((<uintptr_t>to_free[0] + ALIGNMENT - 1) // ALIGNMENT * ALIGNMENT)
