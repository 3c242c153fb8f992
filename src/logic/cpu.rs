//! The crate's only `unsafe`: prefetching, comparing bytes, and running code compiled for newer
//! processors.
#![allow(unsafe_code)]

/// The size of a cache line.
pub(crate) const LINE_BYTES: usize = 64;

/// Asks for the cache line at `address`, so that several misses overlap.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: a prefetch is a hint that never faults, whatever the address, and SSE is enabled.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    let _ = address;
}

/// Asks for every cache line of `items`.
#[inline(always)]
pub(crate) fn prefetch_all<T>(items: &[T]) {
    for line in 0..=size_of_val(items) / LINE_BYTES {
        prefetch(items.as_ptr().wrapping_byte_add(line * LINE_BYTES));
    }
}

/// A bit for each place at which two texts agree. It takes 3 instructions so, and 30 as a plain loop.
#[inline(always)]
pub(crate) fn equal_bytes(a: &[u8; 16], b: &[u8; 16]) -> u16 {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: SSE2 is enabled, and each load takes the 16 bytes of its array, aligned or not.
    return unsafe {
        use std::arch::x86_64::{_mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8};
        let (a, b) = (
            _mm_loadu_si128(a.as_ptr().cast()),
            _mm_loadu_si128(b.as_ptr().cast()),
        );
        _mm_movemask_epi8(_mm_cmpeq_epi8(a, b)) as u16
    };
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    (0..16).fold(0, |bits, at| bits | u16::from(a[at] == b[at]) << at)
}

/// The places of the bits that are set, lowest first.
#[inline(always)]
pub(crate) fn set_bits(mut bits: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = std::num::NonZero::new(bits)?.trailing_zeros() as usize;
        bits &= bits - 1;
        Some(place)
    })
}

/// Runs `work` with the widest instructions that this processor has. Only code that is inlined
/// into `work` gains, so mark the closure and what it calls `#[inline(always)]`.
#[inline(always)]
pub(crate) fn accelerated<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt")
        {
            // SAFETY: the processor has just reported every feature that `with_avx2` enables.
            return unsafe { with_avx2(work) };
        }
    }
    work()
}
