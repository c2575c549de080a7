//! Names whose meaning a constraint supplies: implicit parameters, labels, and the fields after a dot.
//!
//! ```text
//! #name    ⇒    fromLabel @"name"
//! r.a.b    ⇒    getField @"b" (getField @"a" r)
//! ```

use gmc_source::{Diagnostic, Global, Span, Symbol, symbol};
use gmc_syntax::ast::{self, Declaration, Term};
use rustc_hash::FxHashMap;

use super::build::{binder, local};
use super::state::{Resolver, repeated};
use crate::known;
use crate::resolved::{Binding, Bindings, Clause, Expr, ExprKind, Name, Type, TypeKind};

/// `function @"text"`
fn at_symbol(span: Span, function: Global, text: Symbol) -> ExprKind {
    let function = Expr { span, kind: ExprKind::Variable(Name::Global(function)) };
    ExprKind::TypeApply(function.into(), Type { span, kind: TypeKind::Text(text) }.into())
}

/// The meaning of `?x` or `#x`, if the name is one of those.
pub(super) fn marked(name: ast::Name) -> Option<ExprKind> {
    let label = || Some(at_symbol(name.span, known::from_label(), name.after_mark('#')?));
    name.after_mark('?').map(ExprKind::Implicit).or_else(label)
}

impl Resolver<'_> {
    pub(super) fn selection(&mut self, span: Span, record: Option<&Term>, fields: &[ast::Name]) -> ExprKind {
        let select = |record: Expr, field: &ast::Name| {
            let getter =
                Expr { span: field.span, kind: at_symbol(field.span, known::get_field(), field.text) };
            Expr { span: record.span.to(field.span), kind: ExprKind::Apply(getter.into(), vec![record]) }
        };
        if let Some(record) = record {
            return fields.iter().fold(self.expression(record), select).kind;
        }
        let record = self.fresh(symbol!("record"));
        ExprKind::Lambda(vec![binder(span, record)], fields.iter().fold(local(span, record), select).into())
    }

    /// The block, if it binds implicit parameters. Then it may bind nothing else.
    pub(super) fn implicit_bindings(&mut self, declarations: &[Declaration]) -> Option<Bindings> {
        let parameter = |declaration: &Declaration| match declaration {
            Declaration::Function(name, _) => name.after_mark('?'),
            _ => None,
        };
        declarations.iter().find_map(parameter)?;
        let (mut bindings, mut seen) = (Vec::new(), FxHashMap::default());
        for declaration in declarations {
            match (declaration, parameter(declaration)) {
                (Declaration::Function(name, clauses), Some(parameter)) if clauses[0].patterns.is_empty() => {
                    if let Some(first) = seen.insert(parameter, name.span) {
                        self.report(repeated(*name, first, "definition"));
                    }
                    let clause = self.clause(&clauses[0]);
                    bindings.push((parameter, self.value_of(clause)));
                }
                _ => {
                    let title = "a block that binds an implicit parameter has only bindings like `?x = e`";
                    self.report(Diagnostic::error(declaration.span(), title));
                }
            }
        }
        Some(vec![vec![Binding::Implicit(bindings)]])
    }

    fn value_of(&mut self, Clause { mut body, .. }: Clause) -> Expr {
        let value = body.alternatives.swap_remove(0);
        if !value.guards.is_empty() || !body.bindings.is_empty() {
            let title = "the binding of an implicit parameter cannot have guards or a `where`";
            self.report(Diagnostic::error(body.span, title));
        }
        value.value
    }
}
