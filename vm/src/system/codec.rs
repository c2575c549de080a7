//! Between the bytes of a stream and the machine's text: encodings, their failures, and line ends.

use crate::text::{self, Decoded};

const BYTE_ORDER_MARK: u32 = 0xFEFF;
const REPLACEMENT: u32 = 0xFFFD;
/// A byte that does not decode can travel as the surrogate that is this much above it.
const ESCAPE: u32 = 0xDC00;

#[derive(Default)]
pub(super) struct Codec {
    scheme: Scheme,
    on_failure: OnFailure,
    /// Whether the input may still start with a byte-order mark, and whether the output must.
    expects_mark: bool,
    owes_mark: bool,
    pub reads_returns: bool,
    pub writes_returns: bool,
}

#[derive(Default)]
enum Scheme {
    #[default]
    Utf8,
    /// Each byte is a character, and each character its low byte.
    Char8,
    Latin1,
    /// ASCII, and the characters of the bytes from 128 on, with [`REPLACEMENT`] where there is none.
    CodePage(Vec<u32>),
    /// UTF-16 or UTF-32.
    Wide {
        unit_bytes: usize,
        is_big_endian: bool,
    },
}

/// What becomes of a byte that does not decode, and of a character that does not encode.
#[derive(Default, Clone, Copy, PartialEq)]
enum OnFailure {
    #[default]
    Fault,
    Ignore,
    Replace,
    Escape,
}

/// What some input starts with.
#[derive(Debug, PartialEq)]
pub(super) enum Next {
    Character {
        code: u32,
        length: usize,
    },
    /// Nothing, or too little to tell.
    Incomplete,
    /// One byte to be passed over.
    Ignored,
    Invalid,
}

impl Codec {
    /// The numbers are those of `stream.setEncoding`.
    pub fn set_encoding(&mut self, scheme: i64, on_failure: i64) -> Option<()> {
        let wide = |unit_bytes, is_big_endian| Scheme::Wide { unit_bytes, is_big_endian };
        let choices = [OnFailure::Fault, OnFailure::Ignore, OnFailure::Replace, OnFailure::Escape];
        let on_failure = *choices.get(usize::try_from(on_failure).ok()?)?;
        (self.scheme, self.expects_mark) = match scheme {
            0 | 1 => (Scheme::Utf8, scheme == 1),
            2 => (Scheme::Char8, false),
            3 => (Scheme::Latin1, false),
            4 => (Scheme::CodePage(Vec::new()), false),
            5..=7 => (wide(2, scheme != 7), scheme == 5),
            8..=10 => (wide(4, scheme != 10), scheme == 8),
            _ => return None,
        };
        (self.on_failure, self.owes_mark) = (on_failure, self.expects_mark);
        Some(())
    }

    /// `upper_half` is the text of the bytes from 128 on.
    pub fn set_code_page(&mut self, upper_half: &[u8]) {
        self.scheme = Scheme::CodePage(characters(upper_half).take(128).collect());
    }

    pub fn is_utf8(&self) -> bool {
        matches!(self.scheme, Scheme::Utf8)
    }

    /// The length of the byte-order mark to pass over, or `None` if more input is needed to tell.
    pub fn read_mark(&mut self, bytes: &[u8], is_end: bool) -> Option<usize> {
        if !self.expects_mark {
            return Some(0);
        }
        if let Scheme::Wide { unit_bytes, is_big_endian } = &mut self.scheme {
            *is_big_endian = unit(bytes, *unit_bytes, false) != Some(BYTE_ORDER_MARK);
        }
        let length = match self.decode(bytes) {
            Decoded::Character { code: BYTE_ORDER_MARK, length } => length,
            Decoded::Incomplete if !is_end => return None,
            _ => 0,
        };
        self.expects_mark = false;
        Some(length)
    }

    /// How many of the first bytes are text as they stand, short of any newline if `by_line`. It takes time in
    /// proportion to its answer.
    pub fn plain_length(&self, bytes: &[u8], by_line: bool) -> usize {
        match self.scheme {
            Scheme::Wide { .. } => 0,
            Scheme::Utf8 if !by_line && !self.reads_returns => {
                str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len)
            }
            _ => bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r' | 128..)).unwrap_or(bytes.len()),
        }
    }

    /// As [`Codec::next_character`], but a return and a newline may make one newline.
    #[inline]
    pub fn next(&self, bytes: &[u8], is_end: bool) -> Next {
        match self.next_character(bytes, is_end) {
            Next::Character { code: 13, length } if self.reads_returns => match self.decode(&bytes[length..])
            {
                Decoded::Character { code: 10, length: more } => {
                    Next::Character { code: 10, length: length + more }
                }
                Decoded::Incomplete if !is_end => Next::Incomplete,
                _ => Next::Character { code: 13, length },
            },
            next => next,
        }
    }

    /// `is_end` says that no more bytes will follow these.
    #[inline]
    pub fn next_character(&self, bytes: &[u8], is_end: bool) -> Next {
        match (self.decode(bytes), self.on_failure) {
            (Decoded::Character { code, length }, _) => Next::Character { code, length },
            (Decoded::Incomplete, _) if !is_end || bytes.is_empty() => Next::Incomplete,
            (_, OnFailure::Fault) => Next::Invalid,
            (_, OnFailure::Ignore) => Next::Ignored,
            (_, OnFailure::Replace) => Next::Character { code: REPLACEMENT, length: 1 },
            (_, OnFailure::Escape) => {
                let byte = u32::from(bytes[0]);
                Next::Character { code: if byte < 128 { byte } else { ESCAPE + byte }, length: 1 }
            }
        }
    }

    #[inline]
    fn decode(&self, bytes: &[u8]) -> Decoded {
        let Some(&first) = bytes.first() else { return Decoded::Incomplete };
        let decoded = match &self.scheme {
            Scheme::Utf8 => text::decode(bytes),
            Scheme::CodePage(upper_half) if first >= 128 => match upper_half.get(usize::from(first - 128)) {
                None | Some(&REPLACEMENT) => Decoded::Invalid,
                Some(&code) => Decoded::Character { code, length: 1 },
            },
            Scheme::Char8 | Scheme::Latin1 | Scheme::CodePage(_) => {
                Decoded::Character { code: first.into(), length: 1 }
            }
            &Scheme::Wide { unit_bytes, is_big_endian } => decode_wide(bytes, unit_bytes, is_big_endian),
        };
        match decoded {
            Decoded::Character { code, .. } if char::from_u32(code).is_none() => Decoded::Invalid,
            _ => decoded,
        }
    }

    /// Whether the text is its own encoding.
    pub fn leaves_alone(&self, text: &[u8]) -> bool {
        /// The first byte of each surrogate, and of a few thousand good characters.
        const SURROGATE_LEAD: u8 = 0xED;
        let is_kept = match self.scheme {
            Scheme::Utf8 => !text.contains(&SURROGATE_LEAD),
            Scheme::Wide { .. } => false,
            _ => text.is_ascii(),
        };
        is_kept && !self.owes_mark && !self.writes_returns
    }

    pub fn write_mark(&mut self, output: &mut Vec<u8>) {
        if std::mem::take(&mut self.owes_mark) {
            self.encode_character(BYTE_ORDER_MARK, output);
        }
    }

    /// Adds a character's bytes to the output, or fails.
    pub fn encode(&self, code: u32, output: &mut Vec<u8>) -> Option<()> {
        if code == 10 && self.writes_returns {
            self.encode_character(13, output);
        }
        self.encode_character(code, output).or_else(|| match (self.on_failure, code.wrapping_sub(ESCAPE)) {
            (OnFailure::Ignore, _) => Some(()),
            (OnFailure::Replace, _) => self.encode_character('?'.into(), output),
            (OnFailure::Escape, byte @ 128..256) => {
                output.push(byte as u8);
                Some(())
            }
            _ => None,
        })
    }

    fn encode_character(&self, code: u32, output: &mut Vec<u8>) -> Option<()> {
        match &self.scheme {
            Scheme::Utf8 => output.extend(char::from_u32(code)?.encode_utf8(&mut [0; 4]).as_bytes()),
            Scheme::Char8 => output.push(code as u8),
            Scheme::Latin1 => output.push(code.try_into().ok()?),
            Scheme::CodePage(_) if code < 128 => output.push(code as u8),
            Scheme::CodePage(upper_half) => {
                let index = upper_half.iter().position(|known| *known == code && code != REPLACEMENT)?;
                output.push(128 + index as u8);
            }
            Scheme::Wide { unit_bytes: 2, is_big_endian } => {
                for unit in char::from_u32(code)?.encode_utf16(&mut [0; 2]) {
                    output.extend(if *is_big_endian { unit.to_be_bytes() } else { unit.to_le_bytes() });
                }
            }
            Scheme::Wide { is_big_endian, .. } => {
                char::from_u32(code)?;
                output.extend(if *is_big_endian { code.to_be_bytes() } else { code.to_le_bytes() });
            }
        }
        Some(())
    }
}

/// The code points of the machine's text.
pub(super) fn characters(mut text: &[u8]) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let (code, length) = text::decode_lossy(text);
        text = text.get(length..)?;
        Some(code)
    })
}

fn unit(bytes: &[u8], unit_bytes: usize, is_big_endian: bool) -> Option<u32> {
    let bytes = bytes.get(..unit_bytes)?.iter();
    let join = |high: u32, byte: &u8| high << 8 | u32::from(*byte);
    Some(if is_big_endian { bytes.fold(0, join) } else { bytes.rfold(0, join) })
}

fn decode_wide(bytes: &[u8], unit_bytes: usize, is_big_endian: bool) -> Decoded {
    match unit(bytes, unit_bytes, is_big_endian) {
        None => Decoded::Incomplete,
        Some(high @ 0xD800..0xDC00) if unit_bytes == 2 => match unit(&bytes[2..], 2, is_big_endian) {
            None => Decoded::Incomplete,
            Some(low @ 0xDC00..0xE000) => {
                Decoded::Character { code: 0x1_0000 + ((high & 0x3FF) << 10 | low & 0x3FF), length: 4 }
            }
            Some(_) => Decoded::Invalid,
        },
        Some(code) => Decoded::Character { code, length: unit_bytes },
    }
}

/// Says what is wrong with input that stops decoding at `offset`, where `rest` starts.
pub(super) fn diagnose(codec: &Codec, offset: u64, rest: &[u8]) -> String {
    let byte = rest.first().copied().unwrap_or_default();
    let place = format!("the byte 0x{byte:02X} at offset {offset}");
    if codec.decode(rest) == Decoded::Incomplete {
        return format!("the input ends in the middle of a character, which starts with {place}");
    }
    if !codec.is_utf8() {
        return format!("{place} does not fit the encoding that the program chose");
    }
    let sample = &rest[..rest.len().min(64)];
    let zeros = sample.iter().filter(|byte| **byte == 0).count();
    let likely = match (offset, sample) {
        (0, [0xFF, 0xFE, 0, 0, ..]) | (2, [0xFE, 0xFF, ..]) => "UTF-32, which `hSetEncoding h utf32` reads",
        (0, [0xFF] | [0xFE] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) => {
            "UTF-16, which `hSetEncoding h utf16` reads"
        }
        _ if zeros > 0 && 3 * zeros >= sample.len() && !sample.windows(2).any(|pair| pair == [0, 0]) => {
            "UTF-16, which `hSetEncoding h utf16le` or `utf16be` reads"
        }
        _ if zeros > 0 => "binary data, which `hSetBinaryMode h True` reads",
        _ => "a legacy code page such as Latin-1 or Windows-1252, which `hSetEncoding h latin1` reads",
    };
    format!("{place} is not UTF-8; the input looks like {likely}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unicode_scheme_decodes_what_it_encodes_and_waits_for_the_last_byte() {
        for scheme in [0, 6, 7, 9, 10] {
            let mut codec = Codec::default();
            codec.set_encoding(scheme, 0).unwrap();
            for code in (0..=0x10_FFFF).step_by(61) {
                let mut bytes = Vec::new();
                let is_encoded = codec.encode(code, &mut bytes).is_some();
                assert_eq!(is_encoded, char::from_u32(code).is_some());
                if is_encoded {
                    assert_eq!(codec.next(&bytes, false), Next::Character { code, length: bytes.len() });
                    assert_eq!(codec.next(&bytes[..bytes.len() - 1], false), Next::Incomplete);
                }
            }
        }
    }
}
