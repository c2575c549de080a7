//! Literate source, in which everything is a comment but lines marked with `>` and `code` environments.
//!
//! Comments and marks become spaces, byte for byte, so that offsets and columns stay as they were.

use gmc_source::Diagnostic;

use crate::error::Fallible;
use crate::text::Text;

pub(crate) fn blank_comments(text: &mut Text) -> Fallible<()> {
    let mut code = String::with_capacity(text.content.len() + 1);
    let mut environment = None;
    let mut has_code = false;
    for (start, line) in text.lines() {
        let kept = if environment.is_some() {
            if line.starts_with("\\end{code}") {
                environment = None;
            }
            if environment.is_some() { line } else { "" }
        } else if line.trim() == "\\begin{code}" {
            environment = Some(start..start + line.len());
            ""
        } else if line.starts_with('#') && crate::cpp::is_directive(line) {
            line
        } else {
            line.strip_prefix('>').unwrap_or_default()
        };
        has_code |= !kept.is_empty();
        code.extend(std::iter::repeat_n(' ', line.len() - kept.len()));
        code.push_str(kept);
        code.push('\n');
    }
    if let Some(opening) = environment {
        let error = Diagnostic::error(text.span(opening), "this `\\begin{code}` has no `\\end{code}`");
        return Err(error.into());
    }
    if !has_code {
        let error = Diagnostic::error(text.span(0..0), "this literate file has no code")
            .note("in a `.lhs` file, code follows a `>` or stands between `\\begin{code}` and `\\end{code}`")
            .hint("if the file is ordinary Haskell, give it the extension `.hs`");
        return Err(error.into());
    }
    code.pop();
    text.content = code;
    Ok(())
}
