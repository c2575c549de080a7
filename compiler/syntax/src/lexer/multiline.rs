//! The layout of a multiline string.
//!
//! ```text
//! """
//!   one         ⇒   "one\n  two"
//!     two
//!   """
//! ```

use crate::character::TAB_WIDTH;

/// One character of a string as it was written. An escape never counts as a blank or as a line break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Element {
    Plain(u32),
    Escape(u32),
    /// `\&`, which stands for nothing but ends the indentation.
    Empty,
}

const SPACE: Element = Element::Plain(' ' as u32);
const TAB: Element = Element::Plain('\t' as u32);
const BREAK: Element = Element::Plain('\n' as u32);

impl Element {
    pub fn code(self) -> Option<u32> {
        match self {
            Element::Plain(code) | Element::Escape(code) => Some(code),
            Element::Empty => None,
        }
    }
}

/// Removes the indentation that all lines but the first share, and a line break at either end.
pub(super) fn unindent(elements: &[Element]) -> Vec<Element> {
    let mut lines = elements.split(|&element| element == BREAK);
    let mut result = lines.next().unwrap_or_default().to_vec();
    let lines: Vec<_> = lines.map(split_indentation).collect();
    let shared =
        lines.iter().filter(|(_, text)| !text.is_empty()).map(|&(width, _)| width).min().unwrap_or(0);
    for (width, text) in lines {
        result.push(BREAK);
        if !text.is_empty() {
            result.extend(std::iter::repeat_n(SPACE, (width - shared) as usize));
            result.extend(text);
        }
    }
    let trimmed = result.strip_prefix(&[BREAK]).unwrap_or(&result);
    trimmed.strip_suffix(&[BREAK]).unwrap_or(trimmed).to_vec()
}

/// The width of a line's indentation, and the rest of it.
fn split_indentation(line: &[Element]) -> (u32, &[Element]) {
    let (blanks, text) = line.split_at(line.iter().take_while(|&&it| it == SPACE || it == TAB).count());
    let advance =
        |width: u32, &blank| if blank == TAB { (width + 1).next_multiple_of(TAB_WIDTH) } else { width + 1 };
    (blanks.iter().fold(0, advance), text)
}
