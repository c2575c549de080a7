//! Calls between Rust and Haskell, with values instead of bytes.
//!
//! Values cross as text, which the library's `Base.Host` reads and writes too. Each is a letter, a number
//! and a space, and then its parts: `t2 i-1 s2 hi` is `(-1, "hi")`. Arguments cross as one tuple, and an
//! export that fails gives `e` and its message.

use std::fmt::Write;

use crate::{Machine, RunError};

/// A Haskell value that can cross to the host and back.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    Bool(bool),
    /// An `Int`, or an `Integer` that fits.
    Int(i64),
    /// An `Integer` that does not fit in 64 bits, in decimal.
    BigInteger(String),
    /// A `Double` or a `Float`.
    Double(f64),
    Char(char),
    String(String),
    List(Vec<Value>),
    /// `()`, a pair or a triple.
    Tuple(Vec<Value>),
    Maybe(Option<Box<Value>>),
}

/// The program chooses what it sends, and reading and dropping a value recurse on the host's stack.
const MAX_DEPTH: usize = 128;

impl Machine {
    /// Defines a function that the program reaches by `foreign import ccall "name"`. An error becomes an
    /// exception in the program.
    pub fn define(
        &mut self,
        name: &str,
        mut function: impl FnMut(&[Value]) -> Result<Value, String> + Send + 'static,
    ) -> &mut Machine {
        self.define_raw(name, move |arguments| match decode(arguments)? {
            Value::Tuple(arguments) => function(&arguments).map(|result| result.encode()),
            _ => Err(MALFORMED.to_owned()),
        })
    }

    /// Calls a function that the program offers by `foreign export ccall`, and evaluates its whole result.
    /// An exception, or arguments of the wrong types, give [`RunError::Failed`].
    pub fn call(&mut self, name: &str, arguments: impl Into<Vec<Value>>) -> Result<Value, RunError> {
        decode(&self.call_raw(name, &Value::Tuple(arguments.into()).encode())?).map_err(RunError::Failed)
    }

    /// Goes on with a [`call`](Machine::call) that ran out of fuel.
    pub fn resume_call(&mut self) -> Result<Value, RunError> {
        decode(&self.resume_raw()?).map_err(RunError::Failed)
    }
}

impl Value {
    fn encode(&self) -> Vec<u8> {
        let mut text = String::new();
        self.write(&mut text);
        text.into_bytes()
    }

    fn write(&self, text: &mut String) {
        let mut parts = |letter, parts: &[Value]| {
            _ = write!(text, "{letter}{} ", parts.len());
            parts.iter().for_each(|part| part.write(text));
        };
        match self {
            Value::List(elements) => parts('l', elements),
            Value::Tuple(components) => parts('t', components),
            Value::Maybe(inner) => parts('m', inner.as_deref().map_or(&[], std::slice::from_ref)),
            Value::Bool(value) => _ = write!(text, "b{} ", u8::from(*value)),
            Value::Int(value) => _ = write!(text, "i{value} "),
            Value::BigInteger(digits) if is_decimal(digits) => _ = write!(text, "i{digits} "),
            // No type has this letter, so the program refuses the value.
            Value::BigInteger(_) => text.push_str("?0 "),
            Value::Double(value) => _ = write!(text, "d{} ", value.to_bits().cast_signed()),
            Value::Char(value) => _ = write!(text, "c{} ", u32::from(*value)),
            Value::String(value) => _ = write!(text, "s{} {value}", value.chars().count()),
        }
    }
}

const MALFORMED: &str = "the program sent a malformed value";

fn decode(bytes: &[u8]) -> Result<Value, String> {
    let mut reader = Reader(bytes);
    match (bytes.first(), reader.value(0)) {
        (Some(b'e'), Some(Value::String(message))) => Err(message),
        (_, Some(value)) if reader.0.is_empty() => Ok(value),
        _ => Err(MALFORMED.to_owned()),
    }
}

/// What is left to read.
struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn value(&mut self, depth: usize) -> Option<Value> {
        let (heading, rest) = self.0.split_at(self.0.iter().position(|&byte| byte == b' ')?);
        self.0 = &rest[1..];
        let (letter, digits) = str::from_utf8(heading).ok()?.split_at_checked(1)?;
        let Ok(number) = digits.parse::<i64>() else {
            return (letter == "i" && is_decimal(digits)).then(|| Value::BigInteger(digits.to_owned()));
        };
        let mut parts = || (0..number).map(|_| self.value(depth + 1)).collect::<Option<Vec<_>>>();
        Some(match letter {
            "b" => Value::Bool(number != 0),
            "i" => Value::Int(number),
            "d" => Value::Double(f64::from_bits(number.cast_unsigned())),
            "c" => Value::Char(scalar(number.try_into().ok()?)),
            _ if depth == MAX_DEPTH => return None,
            "l" => Value::List(parts()?),
            "t" => Value::Tuple(parts()?),
            "m" => Value::Maybe(parts()?.pop().map(Box::new)),
            "s" | "e" => Value::String((0..number).map(|_| self.character()).collect::<Option<_>>()?),
            _ => return None,
        })
    }

    fn character(&mut self) -> Option<char> {
        let (code, length) = (!self.0.is_empty()).then(|| crate::text::decode_lossy(self.0))?;
        self.0 = self.0.get(length..)?;
        Some(scalar(code))
    }
}

/// Haskell's characters include the surrogates, and Rust's do not.
fn scalar(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn is_decimal(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit())
}

macro_rules! conversions {
    ($([$($parameter:ident)*] $value:ident: $type:ty => $conversion:expr;)*) => {$(
        impl<$($parameter: Into<Value>),*> From<$type> for Value {
            fn from($value: $type) -> Value {
                $conversion
            }
        }
    )*};
}

conversions! {
    [] value: bool => Value::Bool(value);
    [] value: i32 => Value::Int(value.into());
    [] value: i64 => Value::Int(value);
    [] value: f64 => Value::Double(value);
    [] value: char => Value::Char(value);
    [] value: &str => Value::String(value.to_owned());
    [] value: String => Value::String(value);
    [] _unit: () => Value::Tuple(Vec::new());
    [A] elements: Vec<A> => Value::List(elements.into_iter().map(Into::into).collect());
    [A] inner: Option<A> => Value::Maybe(inner.map(|inner| Box::new(inner.into())));
    [A B] pair: (A, B) => Value::Tuple(vec![pair.0.into(), pair.1.into()]);
    [A B C] triple: (A, B, C) => Value::Tuple(vec![triple.0.into(), triple.1.into(), triple.2.into()]);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_read_back() {
        let big = Value::BigInteger("-123456789012345678901234567890".to_owned());
        let value = Value::from((vec![Some("a λ "), None], (true, 'é', -0.5), (big, i64::MIN, ())));
        assert_eq!(decode(&value.encode()), Ok(value));
    }

    #[test]
    fn hostile_text_is_refused() {
        for text in
            ["", "i", "i1 x", "l99999999999 ", "s5 ab", "c-1 ", "é1 ", "i1e9 ", &"l1 ".repeat(100_000)]
        {
            assert_eq!(decode(text.as_bytes()), Err(MALFORMED.to_owned()), "{text}");
        }
    }
}
