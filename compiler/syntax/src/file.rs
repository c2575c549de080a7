//! Files, and their decoding.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, MAX_SOURCE_BYTES, Sources, Span};

use crate::error::Fallible;
use crate::text::Text;

/// A file as it was read.
#[derive(Debug, Clone)]
pub struct File {
    /// The path as messages show it. If it ends in `.lhs`, the file is literate.
    pub path: String,
    pub bytes: Vec<u8>,
}

/// Finds the file of an `#include`, given its name and the path of the file that asks for it.
pub type Includer<'a> = &'a dyn Fn(&str, &str) -> Option<File>;

/// Decodes a file, and adds it to `sources`.
pub(crate) fn load(file: &File, sources: &mut Sources) -> Fallible<Text> {
    if file.bytes.len() > MAX_SOURCE_BYTES {
        let place = Span::new(sources.add(&file.path, String::new()), 0..0);
        let title = format!("the file is larger than the limit of {} MB", MAX_SOURCE_BYTES >> 20);
        return Err(Diagnostic::error(place, title).into());
    }
    spend(100 + file.bytes.len() as u64 / 4);
    let decoded = gmc_source::decode(&file.bytes);
    Ok(Text::of_file(sources.add(&file.path, decoded.text.clone()), decoded))
}
