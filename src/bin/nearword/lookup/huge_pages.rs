//! Huge pages for the cache, which make a long batch of queries about a tenth faster.
//!
//! A search jumps about in the cache, and with pages of 4 KiB many jumps miss the processor's table
//! of addresses. Most Linux systems give huge pages only where a program asks for them, and glibc's
//! allocator does not ask. How a process allocates is not for a library to change, so this is here.
#![allow(unsafe_code)]

/// What lets each thread ask for huge pages for its share of the cache.
#[derive(Clone, Copy)]
pub struct HugePages {
    #[cfg_attr(not(all(target_os = "linux", target_env = "gnu")), allow(dead_code))]
    bytes: usize,
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
impl HugePages {
    /// Call it before the threads start, since it changes what their allocator reads.
    pub fn prepare(cache_bytes: usize, threads: usize) -> Option<Self> {
        // Each may leave most of a page of 2 MiB unused, which is outside the cache's budget.
        const MOST_THREADS: usize = 4;
        // Otherwise each block would be a mapping of its own, and freeing would give it back.
        // SAFETY: `mallopt` takes only numbers, and refuses those that it cannot have.
        let keeps_blocks = || unsafe {
            libc::mallopt(libc::M_MMAP_THRESHOLD, 32 << 20) == 1
                && libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX) == 1
        };
        let bytes = cache_bytes / threads;
        (threads <= MOST_THREADS && keeps_blocks()).then_some(Self { bytes })
    }

    /// Asks for them for what this thread allocates next. They take no memory until they are used.
    ///
    /// It takes blocks from the thread's heap, marks their addresses, and frees them untouched. The
    /// mark stays with the addresses, which the allocator then hands out in small pieces.
    pub fn ask(self) {
        const BLOCK: usize = 4 << 20;
        const MOST_BLOCKS: usize = 256;
        const LARGEST_SMALL_PAGE: usize = 64 << 10;

        let mut blocks = vec![Vec::<u8>::new(); MOST_BLOCKS.min(self.bytes / BLOCK)];
        for block in &mut blocks {
            if block.try_reserve_exact(BLOCK).is_err() {
                return;
            }
            let start = (block.as_mut_ptr()).map_addr(|at| at - at % LARGEST_SMALL_PAGE);
            let length = BLOCK + LARGEST_SMALL_PAGE;
            // SAFETY: This advice changes no byte and no permission, so it may reach a little
            // outside the block. If it is refused, the pages stay small.
            unsafe { libc::madvise(start.cast(), length, libc::MADV_HUGEPAGE) };
        }
    }
}

/// Other systems choose their pages by themselves.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
impl HugePages {
    pub fn prepare(_cache_bytes: usize, _threads: usize) -> Option<Self> {
        None
    }

    pub fn ask(self) {}
}
