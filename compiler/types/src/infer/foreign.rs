//! Foreign imports and exports, which become uses of primitives, of `Base.Host` or of `Base.Libc`.

use gmc_enriched::{Builtin, Expr, Primitive, Role};
use gmc_names::known;
use gmc_names::resolved::{ForeignExport, ForeignImport, ForeignSource, Name};
use gmc_source::{Diagnostic, Global, Symbol};

use super::Inference;
use super::libc::{self, Carrier, Signature};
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
            ForeignSource::Host(name) => self.c_function(import, name, &ty),
            ForeignSource::Address(name) => self.c_address(import, name, &ty),
        };
        self.entities.declare_value(import.name, Value { ty, sort: ValueSort::Plain });
        self.translation.define(import.name, body, Role::Plain);
    }

    /// The host's function of this name if it has one, and else the library's.
    fn c_function(&mut self, import: &ForeignImport, name: Symbol, ty: &Type) -> Expr {
        let view = self.view();
        let (arguments, result, _) = libc::parts(view, ty);
        let is_pointer = |ty| Carrier::of(view, ty) == Some(Carrier::Pointer);
        if name.as_str() == "wrapper" && is_pointer(&result) {
            return self.applied_to_name(import, known::wrap_function(), name, ty);
        } else if name.as_str() == "dynamic" && arguments.first().is_some_and(is_pointer) {
            return self.applied_to_name(import, known::call_function(), name, ty);
        }
        let (function, signature) = (libc::function(self.entities, name), Signature::of(view, ty));
        let adapted =
            function.as_ref().zip(signature.as_ref()).and_then(|(it, wanted)| wanted.adapt(view, it));
        match (adapted, signature.and_then(|signature| signature.for_host())) {
            (Some(built_in), None) => built_in,
            (Some(built_in), Some(for_host)) => {
                let hosts = self.applied_to_name(import, known::host_import(), name, &for_host);
                libc::helper("hostOr").apply([string(&name), hosts, built_in])
            }
            (None, _) if libc::is_for_c(view, ty) => {
                let error = match function {
                    Some((_, own)) => {
                        Diagnostic::error(import.ty.span, format!("this is not a type of C's `{name}`"))
                            .note(format!("its type is `{}`", view.show(&own)))
                    }
                    None => Diagnostic::error(import.span, format!("gmc does not have C's `{name}`"))
                        .note("no C is loaded: there are only built-in functions for numbers, characters and memory"),
                };
                self.diagnostics.report(error);
                string(&name)
            }
            (None, _) => self.applied_to_name(import, known::host_import(), name, ty),
        }
    }

    /// `&name`, a pointer to what [`Self::c_function`] gives.
    fn c_address(&mut self, import: &ForeignImport, name: Symbol, ty: &Type) -> Expr {
        let view = self.view();
        let (head, mut arguments) = view.spine(&libc::parts(view, ty).1);
        let Some(function) = arguments.pop().filter(|_| head.is(known::function_pointer())) else {
            let error = Diagnostic::error(import.span, format!("gmc does not have C's variable `{name}`"));
            self.diagnostics
                .report(error.note("only the address of a function can be imported, as a `FunPtr`"));
            return string(&name);
        };
        libc::helper("addressOf").apply([string(&name), self.c_function(import, name, &function)])
    }

    /// A function of the library applied to the imported name, where that must have this type.
    fn applied_to_name(&mut self, import: &ForeignImport, function: Global, name: Symbol, ty: &Type) -> Expr {
        self.scoped(|inner| {
            let span = import.ty.span;
            let (ty, dictionaries) = inner.skolemize(ty, Binder::Signature(import.name.name, span));
            let (function, found) = inner.instantiate_variable(Name::Global(function), span);
            inner.expect(span, &Expected::plain(Type::function(Type::string(), ty)), &found);
            Expr::function(inner.evidence.parameters(&dictionaries), function.apply([string(&name)]))
        })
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
