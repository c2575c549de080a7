//! Text on its way to the lexer, which remembers where each part of it was written.

use std::ops::Range;

use gmc_source::{Decoded, FileId, Span};

#[derive(Debug)]
pub(crate) struct Text {
    pub content: String,
    /// In order, and without gaps.
    pieces: Vec<Piece>,
    /// The offsets in `content` of the stand-ins for bytes that could not be decoded, in order.
    invalid: Vec<u32>,
    pub encoding: &'static str,
}

#[derive(Debug, Clone, Copy)]
struct Piece {
    start: usize,
    origin: Span,
    /// A copy corresponds to its origin byte for byte; a macro's expansion only as a whole.
    is_copy: bool,
}

impl Text {
    pub fn of_file(file: FileId, decoded: Decoded) -> Text {
        let whole = Piece { start: 0, origin: Span::new(file, 0..decoded.text.len()), is_copy: true };
        Text {
            content: decoded.text,
            pieces: vec![whole],
            invalid: decoded.invalid,
            encoding: decoded.encoding,
        }
    }

    /// A text without content, to which parts of this one can be added.
    pub fn empty(&self) -> Text {
        let start = Piece { start: 0, origin: self.span(0..0), is_copy: true };
        Text { content: String::new(), pieces: vec![start], invalid: Vec::new(), encoding: self.encoding }
    }

    /// Appends a part of another text, in which nothing has been substituted.
    pub fn copy(&mut self, other: &Text, mut range: Range<usize>) {
        let start = self.content.len();
        let first_invalid = other.invalid.partition_point(|&at| (at as usize) < range.start);
        let invalid = other.invalid[first_invalid..].iter().take_while(|&&at| (at as usize) < range.end);
        self.invalid.extend(invalid.map(|at| at - range.start as u32 + start as u32));
        while !range.is_empty() {
            let next = other.pieces.get(other.pieces.partition_point(|piece| piece.start <= range.start));
            let part = range.start..next.map_or(range.end, |next| next.start.min(range.end));
            let (start, origin) = (self.content.len(), other.span(part.clone()));
            range.start = part.end;
            self.content.push_str(&other.content[part]);
            match self.pieces.last_mut() {
                Some(last)
                    if last.is_copy && (last.origin.file, last.origin.end) == (origin.file, origin.start) =>
                {
                    last.origin.end = origin.end;
                }
                _ => self.pieces.push(Piece { start, origin, is_copy: true }),
            }
        }
    }

    /// Appends text that stands for what was written at `origin`.
    pub fn substitute(&mut self, text: &str, origin: Span) {
        self.pieces.push(Piece { start: self.content.len(), origin, is_copy: false });
        self.content.push_str(text);
    }

    /// Where this part of the content was written.
    pub fn span(&self, range: Range<usize>) -> Span {
        let last = range.end.saturating_sub(1).max(range.start);
        let within = |at: usize| {
            let piece = self.pieces[self.pieces.partition_point(|piece| piece.start <= at) - 1];
            if !piece.is_copy {
                return piece.origin;
            }
            let place = |at: usize| piece.origin.start + at.saturating_sub(piece.start) as u32;
            Span { start: place(range.start), end: place(range.end).min(piece.origin.end), ..piece.origin }
        };
        if self.pieces.len() == 1 { within(range.start) } else { within(range.start).to(within(last)) }
    }

    pub fn is_invalid_at(&self, offset: usize) -> bool {
        self.invalid.binary_search(&(offset as u32)).is_ok()
    }

    /// Each line, without its line break, and its offset.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        self.content.split('\n').scan(0, |offset, line| {
            let start = std::mem::replace(offset, *offset + line.len() + 1);
            Some((start, line))
        })
    }
}
