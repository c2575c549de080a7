//! Raw memory: regions, and addresses of the words in them.
//!
//! Every read and write of the heap or the stack is an `unsafe fn` of [`Address`]. Little calls them but the
//! collector and the typed views of nodes and frames, which name the offsets.
//!
//! Every region ends with [`OVERRUN`] spare words, so small nodes may be copied in one fixed step.
#![allow(unsafe_code)]

use std::ptr;

use crate::platform;
use crate::word::{ADDRESS_SHIFT, TAG_BITS, Tag, WORD, Word};

/// How many words may be read or written beyond the end of a node.
pub(crate) const OVERRUN: usize = 4;

/// The address of a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub(crate) struct Address(*mut Word);

impl Address {
    pub const NULL: Address = Address(ptr::null_mut());

    pub fn of<T>(pointer: *const T) -> Address {
        Address(pointer.cast_mut().cast())
    }

    #[inline(always)]
    pub fn from_bits(bits: u64) -> Address {
        Address(ptr::with_exposed_provenance_mut(bits as usize))
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        self.0.expose_provenance() as u64
    }

    #[inline(always)]
    pub fn cast<T>(self) -> *mut T {
        self.0.cast()
    }

    #[inline(always)]
    pub fn plus(self, words: usize) -> Address {
        Address(self.0.wrapping_add(words))
    }

    #[inline(always)]
    pub fn minus(self, words: usize) -> Address {
        Address(self.0.wrapping_sub(words))
    }

    #[inline(always)]
    pub fn plus_bytes(self, bytes: u32) -> Address {
        Address(self.0.wrapping_byte_add(bytes as usize))
    }

    #[inline(always)]
    pub fn minus_bytes(self, bytes: u32) -> Address {
        Address(self.0.wrapping_byte_sub(bytes as usize))
    }

    pub fn words_since(self, start: Address) -> usize {
        (self.0.addr() - start.0.addr()) / WORD
    }

    /// The word that points here, with this tag.
    #[inline(always)]
    pub fn tagged(self, tag: Tag) -> Word {
        Word((self.bits() << ADDRESS_SHIFT) + u64::from(tag.0))
    }

    /// # Safety
    /// The word lies in memory that the machine owns.
    #[inline(always)]
    pub unsafe fn read(self) -> Word {
        // SAFETY: the caller's promise.
        unsafe { self.0.read() }
    }

    /// # Safety
    /// The word lies in memory that the machine owns, and whatever reads it next expects such a word.
    #[inline(always)]
    pub unsafe fn write(self, word: Word) {
        // SAFETY: the caller's promise.
        unsafe { self.0.write(word) }
    }

    /// Never merged into a wide load, which would stall on words that have just been stored one at a time.
    ///
    /// # Safety
    /// As for [`Address::read`].
    #[inline(always)]
    pub unsafe fn read_unmerged(self) -> Word {
        // SAFETY: the caller's promise.
        Word(unsafe { self.0.cast::<u64>().read_volatile() })
    }

    /// Copies at least `words` words, and up to [`OVERRUN`] more. Most nodes are small, and for them this
    /// takes no branch that depends on the size.
    ///
    /// # Safety
    /// The two places lie in the machine's memory and do not overlap, and nothing lives just after the copy.
    #[inline(always)]
    pub unsafe fn copy_padded(self, to: Address, words: usize) {
        let copy_from = |start: usize| {
            for index in 0..OVERRUN {
                // SAFETY: the caller's promise, and the spare words at the end of each region.
                unsafe { to.plus(start + index).write(self.plus(start + index).read_unmerged()) }
            }
        };
        copy_from(0);
        if words > OVERRUN {
            // Downwards, so that the loop needs one register. The first block may be copied again.
            let mut end = words;
            while end > OVERRUN {
                end -= OVERRUN;
                copy_from(end);
            }
        }
    }

    /// Asks for large pages, which are much cheaper to touch, wherever whole ones fit in the next `words`.
    pub fn prefer_large_pages(self, words: usize) {
        const LARGE_PAGE: usize = 2 << 20;
        let start = self.0.addr().next_multiple_of(LARGE_PAGE);
        let bytes = self.plus(words).0.addr().saturating_sub(start) / LARGE_PAGE * LARGE_PAGE;
        if bytes > 0 {
            platform::prefer_large_pages(self.0.with_addr(start).cast(), bytes);
        }
    }

    /// Copies exactly `words` words. The two places may overlap.
    ///
    /// # Safety
    /// As for reading and writing each.
    pub unsafe fn copy(self, to: Address, words: usize) {
        // SAFETY: the caller's promise.
        unsafe { ptr::copy(self.0, to.0, words) }
    }
}

impl Word {
    /// Where a pointer points.
    #[inline(always)]
    pub fn address(self) -> Address {
        Address::from_bits((self.0 >> TAG_BITS) << 3)
    }
}

/// A range of addresses, held so that a value can be tested against it without being decoded.
#[derive(Debug, Default, Clone, Copy)]
pub(crate) struct Span {
    start: u64,
    length: u64,
}

impl Span {
    /// The offsets in bytes of what machine code reads.
    pub const START: usize = std::mem::offset_of!(Span, start);
    pub const LENGTH: usize = std::mem::offset_of!(Span, length);

    pub fn new(start: Address, words: usize) -> Span {
        Span { start: start.bits() << ADDRESS_SHIFT, length: ((words * WORD) as u64) << ADDRESS_SHIFT }
    }

    /// Whether a pointer points into the range. Some numbers seem to as well.
    #[inline(always)]
    pub fn holds(self, pointer: Word) -> bool {
        pointer.0.wrapping_sub(self.start) < self.length
    }
}

/// The system has no more memory to give.
#[derive(Debug, Clone, Copy)]
pub(crate) struct OutOfMemory;

/// Zeroed words from the operating system, which cost nothing until they are touched.
pub(crate) struct Region {
    start: Address,
    words: usize,
}

impl Region {
    pub fn new(words: usize) -> Result<Region, OutOfMemory> {
        let start = platform::map(Region::bytes(words)?).ok_or(OutOfMemory)?;
        Region { start: Address(start.cast()), words }.addressable()
    }

    pub fn start(&self) -> Address {
        self.start
    }

    pub fn words(&self) -> usize {
        self.words
    }

    /// Changes the size, keeping the contents. The region may move.
    ///
    /// # Safety
    /// If it succeeds, no earlier address within the region is used again.
    pub unsafe fn resize(&mut self, words: usize) -> Result<(), OutOfMemory> {
        let (old, new) = (Region::bytes(self.words)?, Region::bytes(words)?);
        // SAFETY: the region is a mapping of `old` bytes, and its old address is forgotten.
        let start = unsafe { platform::remap(self.start.cast(), old, new) }.ok_or(OutOfMemory)?;
        (self.start, self.words) = (Address(start.cast()), words);
        Ok(())
    }

    /// Asks for large pages in the part from word `from` on, which are much cheaper to touch.
    pub fn prefer_large_pages(&self, from: usize) {
        if let (true, Ok(skipped), Ok(bytes)) =
            (from < self.words, Region::bytes(from), Region::bytes(self.words))
        {
            let skipped = if from == 0 { 0 } else { skipped };
            platform::prefer_large_pages(self.start.cast::<u8>().wrapping_add(skipped), bytes - skipped);
        }
    }

    /// A pointer has room for 48 bits of address.
    fn addressable(self) -> Result<Region, OutOfMemory> {
        if self.start.plus(self.words).bits().leading_zeros() >= ADDRESS_SHIFT {
            Ok(self)
        } else {
            Err(OutOfMemory)
        }
    }

    fn bytes(words: usize) -> Result<usize, OutOfMemory> {
        const LARGEST_PAGE: usize = 64 << 10;
        let bytes = words.checked_add(OVERRUN).and_then(|words| words.checked_mul(WORD));
        bytes.and_then(|bytes| bytes.checked_next_multiple_of(LARGEST_PAGE)).ok_or(OutOfMemory)
    }
}

impl Drop for Region {
    fn drop(&mut self) {
        if let Ok(bytes) = Region::bytes(self.words) {
            // SAFETY: the region is a mapping of this size, and nothing points into it any more.
            unsafe { platform::unmap(self.start.cast(), bytes) }
        }
    }
}
