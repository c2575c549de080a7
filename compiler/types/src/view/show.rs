//! Types as messages show them.

use gmc_source::{Diagnostic, Span};

use super::View;
use crate::print::Printer;
use crate::ty::{Contents, Shape, Type};

/// A few families can make a message of any length, so it is cut short.
const MAX_MESSAGE_PARTS: u32 = 500;

impl View<'_> {
    pub fn show(&self, ty: &Type) -> String {
        let ty = self.store.zonk(ty);
        Printer::new([&ty]).signature(&ty)
    }

    /// The error that an `ErrorMessage` stands for.
    pub fn custom_diagnostic(&self, message: &Type, span: Span) -> Diagnostic {
        let text = self.custom_text(message, &mut { MAX_MESSAGE_PARTS });
        let mut lines = text.lines();
        let error = Diagnostic::error(span, lines.next().unwrap_or_default());
        lines.fold(error, Diagnostic::note)
    }

    fn custom_text(&self, message: &Type, parts_left: &mut u32) -> String {
        let Some(fewer) = parts_left.checked_sub(1) else { return String::new() };
        *parts_left = fewer;
        let (head, parts) = self.spine(message);
        match (head.name().map_or("", |name| name.name.as_str()), &parts[..]) {
            ("'Text", [text]) => self.whnf(text).as_text().map_or_else(|| self.show(text), str::to_owned),
            ("'ShowType", [ty]) => self.show_all([ty]).concat(),
            ("':<>:", [left, right]) => {
                self.custom_text(left, parts_left) + &self.custom_text(right, parts_left)
            }
            ("':$$:", [above, below]) => {
                self.custom_text(above, parts_left) + "\n" + &self.custom_text(below, parts_left)
            }
            _ => self.show(message),
        }
    }

    /// Shows types that share their variables.
    pub fn show_all<const N: usize>(&self, types: [&Type; N]) -> [String; N] {
        let mut abbreviate = |part: &Type| {
            self.is_string(part).then(Type::string).filter(|_| matches!(part.shape(), Shape::Apply(..)))
        };
        let types = types.map(|ty| self.reduce_families(ty).rewrite(Contents::CONSTRUCTOR, &mut abbreviate));
        let mut printer = Printer::new(&types);
        types.map(|ty| printer.print(&ty))
    }
}
