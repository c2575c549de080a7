//! Constants.

use std::sync::Arc;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use serde::{Deserialize, Serialize};

/// A constant, which is already a value.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Literal {
    /// An `Int` or a `Char`.
    Int(i64),
    Integer(IBig),
    /// The bits of a `Double`, or of the `Double` that equals a `Float`.
    Double(u64),
    /// A byte array that nothing writes to.
    Bytes(Arc<[u8]>),
}

impl Literal {
    pub fn double(value: f64) -> Literal {
        Literal::Double(value.to_bits())
    }

    /// About how many machine words it takes.
    pub fn words(&self) -> u64 {
        match self {
            Literal::Int(_) | Literal::Double(_) => 1,
            Literal::Integer(value) => 1 + value.bit_len() as u64 / 64,
            Literal::Bytes(bytes) => 1 + bytes.len() as u64 / 8,
        }
    }

    /// The UTF-8 bytes of the text.
    pub fn text(text: &str) -> Literal {
        Literal::Bytes(text.as_bytes().into())
    }
}
