//! Diagnostics as text, with excerpts of the source.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::{Diagnostic, FileId, Severity, Sources};

/// The message as a terminal shows it, without a last newline.
pub fn render(diagnostic: &Diagnostic, sources: &Sources, colour: bool) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let mut files: Vec<FileId> = Vec::new();
    for label in &diagnostic.labels {
        if !files.contains(&label.span.file) {
            files.push(label.span.file);
        }
    }
    let excerpts = files.into_iter().map(|id| {
        let file = &sources[id];
        let labels = diagnostic.labels.iter().enumerate().filter(move |(_, label)| label.span.file == id);
        // The renderer reads all that it is given, which for many messages about a long file would be slow.
        let spans = || labels.clone().map(|(_, label)| label.span);
        let (first, last) =
            (spans().map(|span| span.start).min(), spans().map(|span| span.end.max(span.start)).max());
        let (line, excerpt) = file.surroundings(first.unwrap_or(0), last.unwrap_or(0));
        let place = move |offset| file.boundary(offset).saturating_sub(excerpt.start);
        Snippet::source(&file.text[excerpt.start..excerpt.end])
            .line_start(line)
            .path(file.path.as_str())
            .annotations(labels.map(move |(index, label)| {
                let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                let annotation = kind.span(place(label.span.start)..place(label.span.end));
                if label.text.is_empty() { annotation } else { annotation.label(label.text.as_str()) }
            }))
    });
    let group = Group::with_title(level.primary_title(diagnostic.title.as_str()))
        .elements(excerpts)
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note.as_str())))
        .elements(diagnostic.hints.iter().map(|hint| Level::HELP.message(hint.as_str())));
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group])
}
