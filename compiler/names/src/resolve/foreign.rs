//! Foreign imports and exports.

use gmc_source::{Diagnostic, Global};
use gmc_syntax::ast;

use super::state::Resolver;
use crate::context::Origin;
use crate::resolved::{Expr, ExprKind, ForeignExport, ForeignImport, ForeignSource, Module};

impl Resolver<'_> {
    pub(super) fn foreign(&mut self, foreign: &ast::Foreign, module: &mut Module) {
        let ast::Name { span, text, .. } = foreign.name;
        let ty = self.signature(&foreign.ty);
        // As in C's convention, the name may follow `static`, that of a header, and `&`.
        let written = foreign.entity.as_deref().unwrap_or_default();
        let is_name = |word: &&str| !word.is_empty() && !word.ends_with(".h") && *word != "static";
        let entity = written.split_whitespace().last().filter(is_name).unwrap_or(&text);
        let addressed =
            written.rsplit_once('&').map(|(_, name)| Some(name.trim()).filter(is_name).unwrap_or(&text));
        let is_privileged = matches!(self.context.origin, Origin::Library) && !foreign.is_export;
        let source = match (foreign.convention.text.as_str(), split_global(entity)) {
            ("ccall", _) if foreign.is_export => {
                let value = Expr { span, kind: ExprKind::Variable(self.variable(foreign.name)) };
                return module.foreign_exports.push(ForeignExport { name: entity.into(), value, ty });
            }
            ("ccall" | "capi" | "stdcall", _) if !foreign.is_export => addressed
                .map_or(ForeignSource::Host(entity.into()), |name| ForeignSource::Address(name.into())),
            ("prim", _) if is_privileged => ForeignSource::Primitive(entity.into()),
            ("box", _) if is_privileged => ForeignSource::Box,
            ("link", Some(global)) if is_privileged => ForeignSource::Link(global),
            (convention, _) => {
                let title = format!("gmc does not support the calling convention `{convention}`");
                let error = Diagnostic::error(foreign.convention.span, title);
                return self.report(error.note(
                    "`ccall` reaches the functions of the program that embeds the machine, and some of C's",
                ));
            }
        };
        module.foreign_imports.push(ForeignImport { span, name: self.own(text), ty, source });
    }
}

/// Splits `Module.name` at the dot before the name, which may be an operator with dots of its own.
fn split_global(text: &str) -> Option<Global> {
    let mut dots = text.match_indices('.').map(|(at, _)| at);
    let dot = dots.find(|&at| !text[at + 1..].starts_with(char::is_uppercase))?;
    Some(Global::new(&text[..dot], &text[dot + 1..]))
}
