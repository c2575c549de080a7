//! Foreign imports and exports, which become uses of primitives or of `Base.Host`.

use gmc_enriched::{Builtin, Expr, Primitive, Role};
use gmc_names::known;
use gmc_names::resolved::{ForeignExport, ForeignImport, ForeignSource, Name};
use gmc_source::{Diagnostic, Global, Symbol};

use crate::checker::{Binder, Checker};
use crate::elaborate::string;
use crate::entity::{Value, ValueSort};
use crate::solve::{Expected, Why};
use crate::ty::Type;

impl Checker<'_> {
    pub fn declare_foreign_import(&mut self, import: &ForeignImport) {
        let ty = self.convert_signature(&import.ty);
        self.entities.declare_value(import.name, Value { ty: ty.clone(), sort: ValueSort::Plain });
        let body = match import.source {
            ForeignSource::Link(target) => Expr::Global(target),
            ForeignSource::Primitive(name) => {
                let Some(body) =
                    Primitive::named(&name).map(Expr::Primitive).or(Builtin::named(&name).map(Expr::Builtin))
                else {
                    return self
                        .report(Diagnostic::error(import.span, format!("there is no primitive `{name}`")));
                };
                body
            }
            ForeignSource::Host(name) => self.scoped(|checker| {
                let span = import.ty.span;
                let (ty, dictionaries) = checker.skolemize(&ty, Binder::Signature(import.name.name, span));
                let (function, found) =
                    checker.instantiate_variable(Name::Global(known::host_import()), span);
                checker.expect(span, &Expected::plain(Type::function(Type::string(), ty)), &found);
                Expr::function(checker.parameters(&dictionaries), function.apply([string(&name)]))
            }),
        };
        self.define(import.name, body, Role::Plain);
    }

    /// Gives the host's name for the export, and the definition that stands for it.
    pub fn check_foreign_export(&mut self, export: &ForeignExport) -> (Symbol, Global) {
        let span = export.ty.span;
        let expected = Expected::new(self.convert_signature(&export.ty), Why::Signature(span));
        let value = self.check(&export.value, &expected);
        let (function, found) = self.instantiate_variable(Name::Global(known::host_export()), span);
        let wanted = Type::function(expected.ty, self.fresh_meta());
        self.expect(span, &Expected::plain(wanted), &found);
        let name = Global::new(self.module, format!("export${}", export.name));
        self.define(name, function.apply([value]), Role::Plain);
        (export.name, name)
    }
}
