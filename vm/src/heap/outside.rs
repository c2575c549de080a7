//! What the heap keeps outside its spaces: nodes that never move, and the digits of big integers.

use std::alloc::{self, Layout};
use std::mem::ManuallyDrop;

use dashu_int::IBig;

use crate::memory::{Address, OVERRUN, OutOfMemory};
use crate::node::Raw;
use crate::word::{Tag, WORD, Word};

/// A node of more words than this gets a block of its own, and is never copied.
pub(super) const LARGE_WORDS: usize = 4096;

/// The owner of the `IBig` in a node. The collector moves the node, and with it the number.
pub(super) struct BigInt {
    node: Word,
}

const _: () = assert!(align_of::<IBig>() <= WORD);

impl BigInt {
    pub const WORDS: usize = Raw::words(size_of::<IBig>());

    /// # Safety
    /// [`BigInt::WORDS`] words have been allocated at `node`, and stay until the owner has moved or is freed.
    #[inline(always)]
    pub unsafe fn new(node: Address, number: IBig) -> BigInt {
        // It has just been written word by word, so it is moved in the same way, as the collector will move it.
        let number = ManuallyDrop::new(number);
        // SAFETY: the caller's promise, and `IBig` needs no more alignment than a word.
        unsafe {
            node.plus(Raw::HEADER).write(Word::raw_header(size_of::<IBig>()));
            for word in 0..size_of::<IBig>() / WORD {
                node.plus(Raw::DATA + word).write(Address::of(&number).plus(word).read_unmerged());
            }
        }
        BigInt { node: node.tagged(Tag::BIG_INT) }
    }

    pub fn node(&self) -> Word {
        self.node
    }

    /// # Safety
    /// `node` is a copy of its node, or that node itself.
    pub unsafe fn move_to(&mut self, node: Word) {
        self.node = node;
    }

    pub fn digit_bytes(&self) -> usize {
        // SAFETY: the node holds the number.
        unsafe { BigInt::digit_bytes_at(self.node) }
    }

    /// # Safety
    /// The node holds a number.
    pub unsafe fn digit_bytes_at(node: Word) -> usize {
        // SAFETY: the caller's promise.
        size_of_val(unsafe { &*BigInt { node }.number() }.as_sign_words().1)
    }

    /// The digits of a short number lie within the `IBig`, which then need not be freed.
    #[inline]
    pub fn owns_memory(&self) -> bool {
        // SAFETY: the node holds the number.
        let digits = unsafe { &*self.number() }.as_sign_words().1.as_ptr();
        digits.addr().wrapping_sub(self.number().addr()) >= size_of::<IBig>()
    }

    /// What it keeps outside the heap's spaces: its digits, its owner, and the allocator's rounding.
    pub fn outside_bytes(&self) -> usize {
        self.digit_bytes() + 2 * WORD
    }

    /// # Safety
    /// Neither this nor any value that points to the node is used again.
    pub unsafe fn free(&mut self) {
        // SAFETY: the caller's promise.
        unsafe { self.number().drop_in_place() }
    }

    fn number(&self) -> *mut IBig {
        self.node.address().plus(Raw::DATA).cast()
    }
}

/// Zeroed memory for one node that never moves.
pub(super) struct Block {
    start: Address,
    layout: Layout,
}

impl Block {
    /// The offset of the node. The word before it is the collector's mark.
    const NODE: usize = 1;

    pub fn new(words: usize) -> Result<Block, OutOfMemory> {
        let layout =
            Layout::array::<Word>(words.saturating_add(Block::NODE + OVERRUN)).map_err(|_| OutOfMemory)?;
        // SAFETY: the size is not zero.
        let start = Address::of(unsafe { alloc::alloc_zeroed(layout) });
        if start == Address::NULL {
            return Err(OutOfMemory);
        }
        start.prefer_large_pages(words);
        Ok(Block { start, layout })
    }

    pub fn node(&self) -> Address {
        self.start.plus(Block::NODE)
    }

    pub fn bytes(&self) -> usize {
        self.layout.size()
    }

    /// Marks the block of a node, and says whether it was unmarked.
    ///
    /// # Safety
    /// `pointer` points to the node of a block.
    pub unsafe fn mark(pointer: Word) -> bool {
        // SAFETY: the caller's promise.
        let mark = unsafe { &mut *pointer.address().minus(Block::NODE).cast::<bool>() };
        !std::mem::replace(mark, true)
    }

    /// # Safety
    /// As for [`Block::mark`].
    pub unsafe fn is_marked(pointer: Word) -> bool {
        // SAFETY: the caller's promise.
        unsafe { pointer.address().minus(Block::NODE).cast::<bool>().read() }
    }

    pub fn has_mark(&self) -> bool {
        // SAFETY: the block starts with its mark.
        unsafe { self.start.cast::<bool>().read() }
    }

    pub fn take_mark(&mut self) -> bool {
        // SAFETY: the block starts with its mark.
        unsafe { self.start.cast::<bool>().replace(false) }
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: the memory came from `alloc_zeroed` with this layout.
        unsafe { alloc::dealloc(self.start.cast(), self.layout) }
    }
}
