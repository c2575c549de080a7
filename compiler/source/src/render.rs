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
        let labels = diagnostic.labels.iter().enumerate().filter(|(_, label)| label.span.file == id);
        Snippet::source(file.text.as_str()).path(file.path.as_str()).annotations(labels.map(
            |(index, label)| {
                let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                let annotation = kind.span(file.boundary(label.span.start)..file.boundary(label.span.end));
                if label.text.is_empty() { annotation } else { annotation.label(label.text.as_str()) }
            },
        ))
    });
    let group = Group::with_title(level.primary_title(diagnostic.title.as_str()))
        .elements(excerpts)
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note.as_str())))
        .elements(diagnostic.hints.iter().map(|hint| Level::HELP.message(hint.as_str())));
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group])
}
