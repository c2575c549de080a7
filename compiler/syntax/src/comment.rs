//! Nested comments, and the pragmas among them.

use gmc_source::work::spend;

use crate::character::is_identifier_part;

/// The length of the nested comment that starts `text`, if it is closed.
pub(crate) fn comment_length(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        spend(u64::from(at % 16 < 2));
        (at, depth) = match text.as_bytes().get(at..at + 2)? {
            b"{-" => (at + 2, depth + 1),
            b"-}" => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}

/// The keyword, in capitals, and the rest of a comment that is a pragma.
pub(crate) fn split_pragma(comment: &str) -> Option<(String, &str)> {
    let body = comment.strip_prefix("{-#")?.strip_suffix("#-}")?.trim();
    let (keyword, rest) = body.split_at(body.find(|c| !is_identifier_part(c)).unwrap_or(body.len()));
    Some((keyword.to_ascii_uppercase(), rest))
}
