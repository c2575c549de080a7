//! The bits of a word, which say what it is without a look at the heap. Nothing here follows a pointer.
//!
//! ```text
//!  63                            19 18          3 2   0
//! [ a whole number of 63 bits                       |0]
//! [ a double, rotated                            |1 0 1]
//! [ address / 8                   | payload size |0 0 1]   a thunk, hole or indirection
//! [ address / 8, or 0 if no fields| constructor  |0 1 1]
//! [ address / 8                   | missing      |1 1 1]   a function that lacks this many arguments
//! [ address / 8                   | kind         |1 1 1]   an array, a cell or a large number
//! [ depends on the kind           | kind         |1 1 1]   a header, found only at the start of a node
//! ```
//!
//! The low 19 bits are the [`Tag`].

use gmachine_bytecode::ConstructorId;

/// Any word of the heap or the stack: a value, a header, a return address or raw data.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Word(pub u64);

/// The bytes of a word.
pub(crate) const WORD: usize = size_of::<Word>();

/// The low bits of a pointer or a header: its class and a 16-bit detail.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub(crate) struct Tag(pub u32);

pub(crate) const TAG_BITS: u32 = 19;
pub(crate) const TAG_MASK: u64 = (1 << TAG_BITS) - 1;
/// How far an address, whose low three bits are zero, is shifted to sit above the tag.
pub(crate) const ADDRESS_SHIFT: u32 = TAG_BITS - 3;

pub(crate) const THUNK: u64 = 1;
pub(crate) const CONSTRUCTOR: u64 = 3;
pub(crate) const DOUBLE: u64 = 5;
pub(crate) const OBJECT: u64 = 7;

/// Added to a double, it turns the exponents of zero, of infinity and of 2^-63 to 2^65 into the class
/// `DOUBLE` (Melançon, Feeley and Serrano, "Float Self-Tagging"). Other doubles are boxed.
pub(crate) const DOUBLE_BIAS: u64 = (1 + 2 * DOUBLE) << 58;
pub(crate) const DOUBLE_ROTATION: u32 = 5;

impl Tag {
    pub const FIRST_KIND: u32 = 0xFFE0;
    pub const BYTES: Tag = Tag::new(OBJECT, 0xFFE0);
    /// Differs from `BYTES` in one bit.
    pub const CONSTANT_BYTES: Tag = Tag::new(OBJECT, 0xFFE1);
    pub const ARRAY: Tag = Tag::new(OBJECT, 0xFFE2);
    pub const REF: Tag = Tag::new(OBJECT, 0xFFE3);
    /// A whole number that needs all of 64 bits.
    pub const WIDE_INT: Tag = Tag::new(OBJECT, 0xFFE4);
    /// A whole number that needs more than 64 bits.
    pub const BIG_INT: Tag = Tag::new(OBJECT, 0xFFE5);
    pub const BOXED_DOUBLE: Tag = Tag::new(OBJECT, 0xFFE6);

    /// Every header's tag has these bits set, and no value's does.
    pub const HEADER: Tag = Tag::new(OBJECT, 0xFFF0);
    /// Heads a function or an unevaluated thunk, and points to its routine.
    pub const CODE: Tag = Tag::new(OBJECT, 0xFFF0);
    /// Heads raw data, and holds its length in bytes.
    pub const RAW: Tag = Tag::new(OBJECT, 0xFFF1);
    /// Heads a node that the collector has copied, and points to the copy.
    pub const FORWARD: Tag = Tag::new(OBJECT, 0xFFF2);

    const fn new(class: u64, detail: u32) -> Tag {
        Tag(detail << 3 | class as u32)
    }

    pub const fn constructor(id: ConstructorId) -> Tag {
        Tag::new(CONSTRUCTOR, id.0)
    }

    pub const fn thunk(payload: u32) -> Tag {
        Tag::new(THUNK, payload)
    }

    pub const fn function(missing: u32) -> Tag {
        Tag::new(OBJECT, missing)
    }

    /// The word of a pointer with this tag and no address, for what words can say of themselves.
    pub const fn word(self) -> Word {
        Word(self.0 as u64)
    }
}

const _: () = {
    assert!(gmachine_bytecode::limits::MAX_ARITY < Tag::FIRST_KIND);
    assert!(gmachine_bytecode::limits::MAX_CONSTRUCTORS <= 1 << 16);
    assert!(size_of::<usize>() == WORD, "the machine needs a 64-bit target");
};

impl Word {
    pub const ZERO: Word = Word(0);

    /// The header of a node made by `alloc`, which `update` may fill.
    pub const HOLE: Word = Word::header(0xFFF3);
    /// The header of a thunk under evaluation.
    pub const BLACK_HOLE: Word = Word::header(0xFFF4);
    /// The header of a thunk that raises the exception in its one field.
    pub const RAISED: Word = Word::header(0xFFF5);
    /// The header of a thunk whose evaluation was cut short by a limit.
    pub const ABANDONED: Word = Word::header(0xFFF6);

    /// What a build with assertions leaves in the slots that a collection did not take for roots.
    pub const DEAD: Word = Word::header(0xFFF7);

    const fn header(kind: u32) -> Word {
        Word(Tag::new(OBJECT, kind).0 as u64)
    }

    /// The word for a double, if it needs no box.
    #[inline(always)]
    pub fn try_double(number: f64) -> Option<Word> {
        let word = Word(number.to_bits().wrapping_add(DOUBLE_BIAS).rotate_left(DOUBLE_ROTATION));
        (word.class() == DOUBLE).then_some(word)
    }

    pub fn raw_header(bytes: usize) -> Word {
        Word((bytes as u64) << TAG_BITS | u64::from(Tag::RAW.0))
    }

    #[inline(always)]
    pub fn class(self) -> u64 {
        self.0 & 7
    }

    /// Equal to a pointer's or a header's tag only if the value is one.
    #[inline(always)]
    pub fn tag(self) -> Tag {
        Tag((self.0 & TAG_MASK) as u32)
    }

    #[inline(always)]
    pub fn detail(self) -> usize {
        usize::from((self.0 >> 3) as u16)
    }

    /// The length in bytes that a raw header holds.
    #[inline(always)]
    pub fn raw_length(self) -> usize {
        (self.0 >> TAG_BITS) as usize
    }

    /// The same address under another tag.
    #[inline(always)]
    pub fn with_tag(self, tag: Tag) -> Word {
        Word(self.0 & !TAG_MASK | u64::from(tag.0))
    }

    #[inline(always)]
    pub fn is_small(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline(always)]
    pub fn is_thunk(self) -> bool {
        self.class() == THUNK
    }

    #[inline(always)]
    pub fn is_header(self) -> bool {
        !self.0 & u64::from(Tag::HEADER.0) == 0
    }

    #[inline(always)]
    pub fn is_function(self) -> bool {
        self.class() == OBJECT && self.detail() < Tag::FIRST_KIND as usize
    }

    #[inline(always)]
    pub fn is_bytes(self) -> bool {
        self.tag().0 | (Tag::BYTES.0 ^ Tag::CONSTANT_BYTES.0) == Tag::CONSTANT_BYTES.0
    }

    /// Whether it points to a node, in the heap or outside.
    pub fn is_pointer(self) -> bool {
        matches!(self.class(), THUNK | CONSTRUCTOR | OBJECT) && !self.is_header() && self.0 > TAG_MASK
    }

    #[inline(always)]
    pub fn as_small(self) -> Option<i64> {
        self.is_small().then_some(self.0 as i64 >> 1)
    }

    #[inline(always)]
    pub fn as_immediate_double(self) -> Option<f64> {
        let bits = self.0.rotate_right(DOUBLE_ROTATION).wrapping_sub(DOUBLE_BIAS);
        (self.class() == DOUBLE).then_some(f64::from_bits(bits))
    }

    pub fn as_constructor(self) -> Option<ConstructorId> {
        (self.class() == CONSTRUCTOR).then_some(ConstructorId(self.detail() as u32))
    }
}
