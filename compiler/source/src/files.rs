//! The text of a compilation's files, and places in it.

use std::ops::Range;

use crate::work::spend;

/// The files of one compilation.
#[derive(Debug, Default, Clone)]
pub struct Sources {
    files: Vec<SourceFile>,
}

#[derive(Debug, Clone)]
pub struct SourceFile {
    /// The path as messages show it.
    pub path: String,
    pub text: String,
    line_starts: Vec<u32>,
    /// Then a column is found without counting the characters before it.
    is_ascii: bool,
}

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u32);

/// A range of bytes in a file.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

/// A line and a column in characters, both from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

impl Sources {
    pub fn add(&mut self, path: impl Into<String>, text: String) -> FileId {
        let breaks = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        self.files.push(SourceFile { path: path.into(), is_ascii: text.is_ascii(), text, line_starts });
        FileId(self.files.len() as u32 - 1)
    }

    pub fn position(&self, span: Span) -> Position {
        self[span.file].position(span.start)
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self, span: Span) -> u32 {
        self[span.file].line(span.start) as u32
    }

    /// `Name.hs:line:column`, for a message that goes into the bytecode. It leaves the folder out, so
    /// that the same source gives the same bytes wherever it lies.
    pub fn portable_place(&self, span: Span) -> String {
        let name = self[span.file].name();
        let Position { line, column } = self.position(span);
        format!("{name}:{line}:{column}")
    }

    pub fn text(&self, span: Span) -> &str {
        self[span.file].text.get(span.range()).unwrap_or_default()
    }
}

impl std::ops::Index<FileId> for Sources {
    type Output = SourceFile;

    fn index(&self, file: FileId) -> &SourceFile {
        &self.files[file.0 as usize]
    }
}

impl SourceFile {
    /// The path without its folders.
    pub fn name(&self) -> &str {
        self.path.rsplit(['/', '\\']).next().unwrap_or(&self.path)
    }

    fn line(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The lines from the one before `first` to the one after `last`: the number of the earliest, and their bytes.
    pub(crate) fn surroundings(&self, first: u32, last: u32) -> (usize, Range<usize>) {
        let line = self.line(first).saturating_sub(1).max(1);
        let end = self.line_starts.get(self.line(last) + 1).map_or(self.text.len(), |&start| start as usize);
        (line, self.line_starts[line - 1] as usize..end)
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let before = &self.text[self.line_starts[line - 1] as usize..self.boundary(offset)];
        spend(if self.is_ascii { 1 } else { 1 + before.len() as u64 / 256 });
        let characters = if self.is_ascii { before.len() } else { before.chars().count() };
        Position { line: line as u32, column: characters as u32 + 1 }
    }

    /// The character boundary at or before `offset`.
    pub(crate) fn boundary(&self, offset: u32) -> usize {
        let offset = self.text.len().min(offset as usize);
        (0..=offset).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
    }
}

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Span {
        Span { file, start: range.start as u32, end: range.end as u32 }
    }

    /// The smallest span that covers both, or this one if they lie in different files.
    pub fn to(self, other: Span) -> Span {
        if self.file != other.file {
            return self;
        }
        Span { file: self.file, start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
