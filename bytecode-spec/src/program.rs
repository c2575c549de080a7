//! A program: its tables, and the typed indices into them.

use serde::{Deserialize, Serialize};

use crate::{Instruction, Primitive};

/// What a `.gmb` file holds.
#[derive(Debug, Default, Clone, PartialEq, Serialize, Deserialize)]
pub struct Program {
    /// Begins with those of [`Constructor::reserved`].
    pub constructors: Vec<Constructor>,
    pub constants: Vec<Constant>,
    /// A file names each by its string.
    pub primitives: Vec<Primitive>,
    pub supercombinators: Vec<Supercombinator>,
    /// Running the program is evaluating this supercombinator, which has no parameters.
    pub entry: GlobalId,
    /// Applied to the number of a [`crate::Fault`] and a message, as bytes, it gives the exception to
    /// raise. Without one, a fault ends the run.
    pub fault_handler: Option<GlobalId>,
    pub exports: Vec<Export>,
}

/// A function without free variables or, if it has no parameters, a constant applicative form (CAF).
///
/// It starts with its arguments on the stack, the first on top.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Supercombinator {
    /// The source function's name; what the compiler derived from it adds a suffix that starts with `$`.
    pub name: String,
    pub arity: u32,
    /// How many values it returns. With more than one it can only be called directly.
    pub results: u32,
    /// Whether the root of the redex lies under the arguments, for it to update, as in the textbook.
    pub rooted: bool,
    pub code: Vec<Instruction>,
}

/// A data constructor. A node is known by its constructor's index, so types never mix.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Constructor {
    pub name: String,
    /// What the primitive `value.tag` gives.
    pub tag: u32,
    pub arity: u32,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Constant {
    /// A sign and a magnitude in little-endian bytes.
    Integer { negative: bool, magnitude: Vec<u8> },
    /// The bits of an IEEE 754 double.
    Double(u64),
    /// A byte array that cannot be written to.
    Bytes(Vec<u8>),
}

/// A function that the host may call: applied to its encoded arguments, as bytes, it gives its encoded
/// result.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Export {
    pub name: String,
    pub function: GlobalId,
}

macro_rules! indices {
    ($($(#[$doc:meta])* $index:ident $(in $table:ident: $entry:ty)?;)*) => {$(
        $(#[$doc])*
        #[derive(Debug, Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub struct $index(pub u32);

        impl $index {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        $(impl std::ops::Index<$index> for Program {
            type Output = $entry;

            fn index(&self, id: $index) -> &$entry {
                &self.$table[id.index()]
            }
        })?
    )*};
}

indices! {
    /// An index into [`Program::supercombinators`].
    GlobalId in supercombinators: Supercombinator;
    /// An index into [`Program::constructors`].
    ConstructorId in constructors: Constructor;
    /// An index into [`Program::constants`].
    ConstantId in constants: Constant;
    /// An index into [`Program::primitives`].
    PrimitiveId in primitives: Primitive;
    /// An index into the supercombinator's own code.
    Label;
}

impl ConstructorId {
    pub const FALSE: ConstructorId = ConstructorId(0);
    pub const TRUE: ConstructorId = ConstructorId(1);
    pub const UNIT: ConstructorId = ConstructorId(2);
    pub const NIL: ConstructorId = ConstructorId(3);
    pub const CONS: ConstructorId = ConstructorId(4);
    /// Applied to anything, it gives itself.
    pub const FAIL: ConstructorId = ConstructorId(5);
}

impl Constructor {
    /// The constructors that the machine itself builds or knows, in the order of their indices.
    pub fn reserved() -> Vec<Constructor> {
        [("False", 0, 0), ("True", 1, 0), ("()", 0, 0), ("[]", 0, 0), (":", 1, 2), ("FAIL", 0, 0)]
            .map(|(name, tag, arity)| Constructor { name: name.to_owned(), tag, arity })
            .into()
    }
}

impl Supercombinator {
    /// The depth of its stack when it starts.
    pub fn entry_depth(&self) -> u32 {
        self.arity + u32::from(self.rooted)
    }
}
