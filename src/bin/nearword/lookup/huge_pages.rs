//! Huge pages for the cache, which make a long batch of queries up to a tenth faster.
//!
//! A search jumps about in the cache, and with pages of 4 KiB many jumps miss the processor's table
//! of addresses. Most Linux systems give huge pages only where a program asks for them, and glibc's
//! allocator does not ask. How a process allocates is not for a library to change, so this is here.
#![allow(unsafe_code)]

/// Asks for huge pages for about the next `bytes` that this thread allocates. It takes no memory
/// until they are used, and changes nothing but the speed.
///
/// It takes blocks from the thread's heap, marks their addresses, and frees them untouched. The
/// mark stays with the addresses, which the allocator then hands out in small pieces.
#[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
pub fn prefer_for_next(bytes: usize) {
    const BLOCK: usize = 4 << 20;
    const MOST_BLOCKS: usize = 256;
    const LARGEST_SMALL_PAGE: usize = 64 << 10;

    // Otherwise each block would be a mapping of its own, and freeing would give it back.
    // SAFETY: `mallopt` takes only numbers, and holds the allocator's lock.
    let is_kept_in_heap = unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20) == 1
            && libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX) == 1
    };
    if !is_kept_in_heap {
        return;
    }
    let mut blocks = vec![Vec::<u8>::new(); MOST_BLOCKS.min(bytes / BLOCK)];
    for block in &mut blocks {
        if block.try_reserve_exact(BLOCK).is_err() {
            return;
        }
        let start = (block.as_mut_ptr()).map_addr(|at| at - at % LARGEST_SMALL_PAGE);
        // SAFETY: This advice changes no byte and no permission, so it may reach a little outside
        // the block. If it is refused, the pages stay small.
        unsafe {
            libc::madvise(
                start.cast(),
                BLOCK + LARGEST_SMALL_PAGE,
                libc::MADV_HUGEPAGE,
            )
        };
    }
}

/// Other systems choose their pages by themselves.
#[cfg(not(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64")))]
pub fn prefer_for_next(_bytes: usize) {}
