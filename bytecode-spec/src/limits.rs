//! What a file may hold. The limits bound the time and memory that loading takes.

/// The size of a file, in bytes.
pub const MAX_FILE_BYTES: usize = 32 << 20;
/// The constructors. A machine may keep a constructor's index, or an arity, in 16 bits of a pointer.
pub const MAX_CONSTRUCTORS: usize = 65_000;
/// The entries of each other table: constants, supercombinators and exports.
pub const MAX_TABLE_ENTRIES: usize = 1 << 20;
/// The parameters or results of a supercombinator, the fields of a constructor, and the arguments of
/// one `apply`.
pub const MAX_ARITY: u32 = 65_000;
/// The slots on one supercombinator's stack.
pub const MAX_STACK_DEPTH: u32 = 1 << 18;
/// The slots that the instructions of a file push, each instruction counted once.
pub const MAX_PUSHED_SLOTS: u64 = 1 << 26;
