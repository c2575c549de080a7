//! Foreign imports and exports, which become uses of primitives or of `Base.Host`.

use gmc_enriched::{Builtin, Expr, Primitive, Role};
use gmc_names::known;
use gmc_names::resolved::{ForeignExport, ForeignImport, ForeignSource, Name};
use gmc_source::{Diagnostic, Global, Symbol};

use super::Inference;
use crate::code::string;
use crate::entity::{Constructor, Form, Value, ValueSort};
use crate::origin::{Expected, Why};
use crate::store::Binder;
use crate::ty::{Shape, Type};

impl Inference<'_, '_> {
    pub(super) fn declare_foreign_import(&mut self, import: &ForeignImport) {
        let ty = self.converter().convert_signature(&import.ty);
        let body = match import.source {
            ForeignSource::Box => return self.declare_box(import.name, &ty),
            ForeignSource::Link(target) => Expr::Global(target),
            ForeignSource::Primitive(name) => {
                let Some(body) =
                    Primitive::named(&name).map(Expr::Primitive).or(Builtin::named(&name).map(Expr::Builtin))
                else {
                    return self
                        .diagnostics
                        .report(Diagnostic::error(import.span, format!("there is no primitive `{name}`")));
                };
                body
            }
            ForeignSource::Host(name) => self.scoped(|inner| {
                let span = import.ty.span;
                let (ty, dictionaries) = inner.skolemize(&ty, Binder::Signature(import.name.name, span));
                let (function, found) = inner.instantiate_variable(Name::Global(known::host_import()), span);
                inner.expect(span, &Expected::plain(Type::function(Type::string(), ty)), &found);
                Expr::function(inner.evidence.parameters(&dictionaries), function.apply([string(&name)]))
            }),
        };
        self.entities.declare_value(import.name, Value { ty, sort: ValueSort::Plain });
        self.translation.define(import.name, body, Role::Plain);
    }

    /// Like that of a newtype, the constructor vanishes.
    fn declare_box(&mut self, name: Global, ty: &Type) {
        let (variables, kinds, function) = match ty.shape() {
            Shape::Forall(scheme) => (scheme.variables.clone(), scheme.kinds.clone(), &scheme.body),
            _ => (Vec::new(), Vec::new(), ty),
        };
        let (field, result) = self.view().as_function(function).unwrap_or((Type::error(), Type::error()));
        let (required, provided, labels, fixity) = Default::default();
        let (fields, form) = (vec![field], Form::Newtype);
        self.entities.declare_constructor(Constructor {
            name,
            variables,
            kinds,
            fixity,
            required,
            provided,
            fields,
            labels,
            result,
            form,
        });
    }

    /// Gives the host's name for the export, and the definition that stands for it.
    pub(super) fn check_foreign_export(&mut self, export: &ForeignExport) -> (Symbol, Global) {
        let span = export.ty.span;
        let expected = Expected::new(self.converter().convert_signature(&export.ty), Why::Signature(span));
        let value = self.check(&export.value, &expected);
        let (function, found) = self.instantiate_variable(Name::Global(known::host_export()), span);
        let wanted = Type::function(expected.ty, self.fresh_meta());
        self.expect(span, &Expected::plain(wanted), &found);
        let name = Global::new(self.unit.module, format!("export${}", export.name));
        self.translation.define(name, function.apply([value]), Role::Plain);
        (export.name, name)
    }
}
