//! Types as messages show them.

use super::View;
use crate::print::Printer;
use crate::ty::{Contents, Shape, Type};

impl View<'_> {
    pub fn show(&self, ty: &Type) -> String {
        let ty = self.store.zonk(ty);
        Printer::new([&ty]).signature(&ty)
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
