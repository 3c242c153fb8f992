//! The crate's only `unsafe`: prefetching, and running code compiled for newer processors.
#![allow(unsafe_code)]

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
    const LINE_BYTES: usize = 64;
    for line in 0..=size_of_val(items) / LINE_BYTES {
        prefetch(items.as_ptr().wrapping_byte_add(line * LINE_BYTES));
    }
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
