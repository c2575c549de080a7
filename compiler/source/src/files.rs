//! The text of a compilation's files, and places in it.

use std::ops::Range;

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
        self.files.push(SourceFile { path: path.into(), text, line_starts });
        FileId(self.files.len() as u32 - 1)
    }

    pub fn position(&self, span: Span) -> Position {
        self[span.file].position(span.start)
    }

    /// `Name.hs:line:column`, for a message that goes into the bytecode. It leaves the folder out, so
    /// that the same source gives the same bytes wherever it lies.
    pub fn portable_place(&self, span: Span) -> String {
        let path = &self[span.file].path;
        let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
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
    pub fn position(&self, offset: u32) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let before = &self.text[self.line_starts[line - 1] as usize..self.boundary(offset)];
        Position { line: line as u32, column: before.chars().count() as u32 + 1 }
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
