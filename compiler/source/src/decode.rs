//! From the bytes that an editor saved to text.

/// A file's text, with `\n` for every line end and no byte-order mark.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Decoded {
    /// What could not be decoded stands as U+FFFD.
    pub text: String,
    /// The offsets in `text` of those stand-ins, in order. They are harmless in a comment, so it is
    /// the lexer that reports them.
    pub invalid: Vec<u32>,
    /// The encoding that the bytes were read in.
    pub encoding: &'static str,
}

/// Reads UTF-8, or UTF-16 where a byte-order mark or a zero in the first character shows it.
pub fn decode(bytes: &[u8]) -> Decoded {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Decoded {
    let characters = bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().map(Some).chain((!chunk.invalid().is_empty()).then_some(None))
    });
    collect(characters, "UTF-8")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    let odd_byte = (bytes.len() % 2 == 1).then_some(None);
    collect(char::decode_utf16(units).map(Result::ok).chain(odd_byte), "UTF-16")
}

fn collect(characters: impl Iterator<Item = Option<char>>, encoding: &'static str) -> Decoded {
    let mut decoded = Decoded { text: String::new(), invalid: Vec::new(), encoding };
    let mut after_return = false;
    for character in characters {
        match character {
            Some('\n') if after_return => {}
            Some('\r') => decoded.text.push('\n'),
            Some(character) => decoded.text.push(character),
            None => {
                decoded.invalid.push(decoded.text.len() as u32);
                decoded.text.push(char::REPLACEMENT_CHARACTER);
            }
        }
        after_return = character == Some('\r');
    }
    decoded
}
