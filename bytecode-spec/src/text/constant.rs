//! Constants as words: `"bytes"`, an integer in hexadecimal, a double with a point or an exponent,
//! `inf`, `-inf`, or `nan:` and the bits in hexadecimal.

use std::fmt::Write;

use super::token::{quote, unquote};
use crate::Constant;

pub(super) fn write_constant(constant: &Constant) -> String {
    match constant {
        Constant::Bytes(bytes) => quote(bytes),
        Constant::Double(bits) if f64::from_bits(*bits).is_nan() => format!("nan:{bits:X}"),
        Constant::Double(bits) => format!("{:?}", f64::from_bits(*bits)),
        Constant::Integer { negative, magnitude } => {
            let mut bytes = magnitude.iter().rev();
            let mut word = format!("{}0x{:X}", if *negative { "-" } else { "" }, bytes.next().unwrap_or(&0));
            bytes.for_each(|byte| _ = write!(word, "{byte:02X}"));
            word
        }
    }
}

pub(super) fn read_constant(word: &str) -> Option<Constant> {
    let unsigned = word.strip_prefix('-').unwrap_or(word);
    if word.starts_with('"') {
        unquote(word).map(Constant::Bytes)
    } else if let Some(bits) = word.strip_prefix("nan:") {
        u64::from_str_radix(bits, 16).ok().map(Constant::Double)
    } else if let Some(digits) = unsigned.strip_prefix("0x").filter(|digits| !digits.is_empty()) {
        let byte = |pair: &[u8]| {
            pair.iter().try_fold(0, |high, &digit| Some(high * 16 + char::from(digit).to_digit(16)? as u8))
        };
        let magnitude: Vec<u8> =
            digits.trim_start_matches('0').as_bytes().rchunks(2).map(byte).collect::<Option<_>>()?;
        Some(Constant::Integer { negative: word != unsigned && !magnitude.is_empty(), magnitude })
    } else if unsigned == "inf" || word.contains(['.', 'e']) {
        word.parse().ok().map(|value: f64| Constant::Double(value.to_bits()))
    } else {
        None
    }
}
