//! The memory that holds machine code. No page is ever writable and executable at once.

use std::ops::Range;
use std::{io, ptr};

use crate::operations::crossing::CodeOffset;

/// Each piece of code starts on a line of the cache.
const ALIGNMENT: usize = 64;

pub(super) struct Pages {
    start: *mut u8,
    capacity: usize,
    used: usize,
    page_bytes: usize,
}

impl Pages {
    /// Reserves addresses, which cost nothing until they are used.
    pub fn reserve(capacity: usize) -> Option<Pages> {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
        // SAFETY: a new anonymous mapping disturbs no other memory, and `sysconf` has no preconditions.
        let (start, page_bytes) = unsafe {
            (
                libc::mmap(ptr::null_mut(), capacity, libc::PROT_NONE, flags, -1, 0),
                libc::sysconf(libc::_SC_PAGESIZE),
            )
        };
        (start != libc::MAP_FAILED).then(|| Pages {
            start: start.cast(),
            capacity,
            used: 0,
            page_bytes: page_bytes as usize,
        })
    }

    pub fn address(&self, offset: CodeOffset) -> usize {
        self.start.expose_provenance() + offset.0 as usize
    }

    /// Where the next code will start.
    pub fn next(&self) -> CodeOffset {
        CodeOffset(self.used as u32)
    }

    /// Adds code, and says whether there was room. After an error, the code on the last page cannot run.
    ///
    /// # Safety
    /// No code in the pages is running.
    pub unsafe fn append(&mut self, code: &[u8]) -> io::Result<bool> {
        let end = self.used + code.len();
        let pages = self.used / self.page_bytes * self.page_bytes..end.next_multiple_of(self.page_bytes);
        // SAFETY: the pages lie within the mapping, and the rest is the caller's promise.
        unsafe {
            if pages.end > self.capacity || !self.protect(&pages, libc::PROT_READ | libc::PROT_WRITE) {
                return Ok(false);
            }
            let target = self.start.add(self.used);
            target.copy_from_nonoverlapping(code.as_ptr(), code.len());
            if !self.protect(&pages, libc::PROT_READ | libc::PROT_EXEC) {
                return Err(io::Error::last_os_error());
            }
            let written = std::slice::from_raw_parts(target, code.len());
            dynasmrt::cache_control::synchronize_icache(written);
            dynasmrt::cache_control::prepare_for_execution(written);
        }
        self.used = end.next_multiple_of(ALIGNMENT);
        Ok(true)
    }

    /// # Safety
    /// The bytes are whole pages of the mapping, and nothing needs the rights that they lose.
    unsafe fn protect(&self, bytes: &Range<usize>, rights: libc::c_int) -> bool {
        // SAFETY: the caller's promise.
        unsafe { libc::mprotect(self.start.add(bytes.start).cast(), bytes.len(), rights) == 0 }
    }
}

impl Drop for Pages {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and its code goes with the machine.
        unsafe { libc::munmap(self.start.cast(), self.capacity) };
    }
}
