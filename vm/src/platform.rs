//! What the standard library does not tell about the operating system.
#![allow(unsafe_code)]

use std::time::Duration;

/// The processor time that this thread has used, where the system tells it.
pub(crate) fn processor_time() -> Option<Duration> {
    #[cfg(unix)]
    {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: `time` is valid for writing.
        if unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) } == 0 {
            return Some(Duration::new(time.tv_sec as u64, time.tv_nsec as u32));
        }
    }
    None
}

/// The bytes of memory that this process may use, where the system tells it.
pub(crate) fn memory_size() -> Option<usize> {
    #[cfg(unix)]
    {
        // SAFETY: `sysconf` has no preconditions.
        let (pages, size) =
            unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
        let physical = usize::try_from(pages).ok()?.saturating_mul(usize::try_from(size).ok()?);
        let container = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]
            .into_iter()
            .find_map(|path| std::fs::read_to_string(path).ok()?.trim().parse().ok());
        Some(physical.min(container.unwrap_or(usize::MAX)))
    }
    #[cfg(not(unix))]
    None
}

/// Has the allocator return to the system what has been freed.
pub(crate) fn trim_allocator() {
    #[cfg(feature = "cli")]
    commands_allocator::trim();
    // SAFETY: it has no preconditions.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::malloc_trim(0);
    }
}

/// What the crate `mimalloc`, which `gmvm` and `gmc` allocate with, does not offer of its C library.
#[cfg(feature = "cli")]
mod commands_allocator {
    use mimalloc as _;

    unsafe extern "C" {
        safe fn mi_collect(force: bool);
    }

    pub fn trim() {
        mi_collect(true);
    }

    /// The first allocation reserves a gigabyte of addresses, which under `ulimit -v` may leave none for
    /// the heap. It comes before `main`, so this has to come earlier still.
    #[cfg(target_os = "linux")]
    #[used]
    #[unsafe(link_section = ".init_array")]
    static RESERVE_LITTLE_UNDER_A_LIMIT: extern "C" fn() = {
        unsafe extern "C" {
            fn mi_option_set(option: libc::c_int, value: libc::c_long);
        }

        extern "C" fn configure() {
            const ARENA_RESERVE: libc::c_int = 23;
            const KILOBYTES: libc::c_long = 32 << 10;
            let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
            // SAFETY: `limit` is valid for writing, and no other thread can be reading the options yet.
            unsafe {
                if libc::getrlimit(libc::RLIMIT_AS, &mut limit) == 0 && limit.rlim_cur != libc::RLIM_INFINITY
                {
                    mi_option_set(ARENA_RESERVE, KILOBYTES);
                }
            }
        }

        configure
    };
}

pub(crate) use mapping::{map, prefer_large_pages, remap, unmap};

#[cfg(target_os = "linux")]
mod mapping {
    /// Zeroed memory.
    pub fn map(bytes: usize) -> Option<*mut u8> {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        // SAFETY: a new anonymous mapping disturbs no other memory.
        checked(unsafe {
            libc::mmap(std::ptr::null_mut(), bytes, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0)
        })
    }

    /// # Safety
    /// `start` and `old` describe one whole mapping, which is gone if this succeeds.
    pub unsafe fn remap(start: *mut u8, old: usize, new: usize) -> Option<*mut u8> {
        // SAFETY: the caller's promise.
        checked(unsafe { libc::mremap(start.cast(), old, new, libc::MREMAP_MAYMOVE) })
    }

    /// # Safety
    /// `start` and `bytes` describe one whole mapping, which is not used again.
    pub unsafe fn unmap(start: *mut u8, bytes: usize) {
        // SAFETY: the caller's promise.
        unsafe { libc::munmap(start.cast(), bytes) };
    }

    pub fn prefer_large_pages(start: *mut u8, bytes: usize) {
        // SAFETY: this advice changes no contents, and a refusal does no harm.
        unsafe { libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE) };
    }

    fn checked(start: *mut libc::c_void) -> Option<*mut u8> {
        (start != libc::MAP_FAILED).then_some(start.cast())
    }
}

/// The same through the system's allocator, which maps large blocks lazily too.
#[cfg(not(target_os = "linux"))]
mod mapping {
    use std::alloc::{GlobalAlloc, Layout, System};

    pub fn map(bytes: usize) -> Option<*mut u8> {
        // SAFETY: a region is never empty.
        Some(unsafe { System.alloc_zeroed(layout(bytes)?) }).filter(|start| !start.is_null())
    }

    pub unsafe fn remap(start: *mut u8, old: usize, new: usize) -> Option<*mut u8> {
        // SAFETY: `start` came from `map` or `remap` with the size `old`.
        Some(unsafe { System.realloc(start, layout(old)?, layout(new)?.size()) })
            .filter(|start| !start.is_null())
    }

    pub unsafe fn unmap(start: *mut u8, bytes: usize) {
        if let Some(layout) = layout(bytes) {
            // SAFETY: `start` came from `map` or `remap` with this size.
            unsafe { System.dealloc(start, layout) }
        }
    }

    pub fn prefer_large_pages(_start: *mut u8, _bytes: usize) {}

    fn layout(bytes: usize) -> Option<Layout> {
        Layout::from_size_align(bytes, align_of::<u64>()).ok()
    }
}
