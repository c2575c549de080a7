//! Pattern synonyms.

use gmc_source::{Diagnostic, Span};
use gmc_syntax::ast::{self, Direction};
use rustc_hash::FxHashMap;

use super::binding::Block;
use super::build::{binder, local};
use super::dependency::{BlockId, Subject};
use super::pattern::Binders;
use super::state::Resolver;
use crate::entity::Sort;
use crate::resolved::{
    Binding, Clause, Expr, ExprKind, FieldValue, Function, Local, Name, Pattern, PatternKind, PatternSynonym,
    Role,
};

impl Resolver<'_> {
    pub(super) fn declare_pattern_synonym(&mut self, synonym: &ast::PatternSynonym) {
        let fields = if synonym.is_record { &synonym.parameters[..] } else { &[] };
        self.declare(
            synonym.name,
            Sort::Constructor(fields.iter().map(|field| self.own(field.text)).collect()),
            None,
        );
        for &field in fields {
            self.declare(field, Sort::Field, None);
        }
    }

    pub(super) fn pattern_synonym(&mut self, synonym: &ast::PatternSynonym, block: &Block) -> PatternSynonym {
        let ast::Name { span, text, .. } = synonym.name;
        self.scoped(|this| {
            let signature = block.annotations.signatures.get(&text).map(|&(_, ty)| {
                let signature = this.signature(ty);
                this.bind_scoped_variables(ty, &signature);
                signature
            });
            let (pattern, parameters) = this.scoped(|this| {
                let pattern = this.pattern(&synonym.pattern, Binders::Fresh(this.locals));
                (pattern, this.each(&synonym.parameters, Self::synonym_parameter))
            });
            this.dependencies.enter(block.id, None);
            let builder = match &synonym.direction {
                Direction::MatchOnly => None,
                Direction::Both => Some(vec![this.implicit_builder(&pattern, &parameters)]),
                Direction::Explicit(clauses) => Some(this.equations(synonym.name, clauses)),
            };
            let fields =
                parameters.iter().filter(|_| synonym.is_record).map(|field| this.own(field.name)).collect();
            PatternSynonym { span, name: this.own(text), signature, parameters, fields, pattern, builder }
        })
    }

    fn synonym_parameter(&mut self, name: &ast::Name) -> Local {
        self.variables.get(name.text).map(|variable| variable.local).unwrap_or_else(|| {
            self.report(Diagnostic::error(
                name.span,
                format!("the synonym's pattern does not bind `{name}`"),
            ));
            self.fresh(name.text)
        })
    }

    fn implicit_builder(&mut self, pattern: &Pattern, parameters: &[Local]) -> Clause {
        let renaming = self.each(parameters, |this, &parameter| (parameter, this.fresh(parameter.name)));
        let value = reversed(pattern, &renaming.iter().map(|&(old, new)| (Name::Local(old), new)).collect())
            .unwrap_or_else(|span| {
                let error =
                    Diagnostic::error(span, "this part of the pattern cannot be used as an expression");
                self.report(error.hint("declare the synonym with `<-` in place of `=`"));
                Expr { span, kind: ExprKind::List(Vec::new()) }
            });
        Clause::plain(
            pattern.span,
            renaming.iter().map(|&(_, argument)| binder(pattern.span, argument)).collect(),
            value,
        )
    }

    /// Defines `field (P _ x _) = x` for each field of a record synonym.
    pub(super) fn add_selectors(
        &mut self,
        synonym: &ast::PatternSynonym,
        block: BlockId,
        bindings: &mut Vec<Binding>,
    ) {
        for &ast::Name { span, text, .. } in &synonym.parameters {
            self.dependencies.enter(block, Some(bindings.len()));
            let (field, value) = (self.own(text), self.fresh(text));
            let fields = vec![FieldValue { span, field, value: binder(span, value) }];
            let pattern = Pattern { span, kind: PatternKind::Record(self.constructor(synonym.name), fields) };
            let clauses = vec![Clause::plain(span, vec![pattern], local(span, value))];
            let name = Name::Global(field);
            bindings.push(Binding::Function(Function {
                span,
                name,
                signature: None,
                is_partial: false,
                role: Role::Plain,
                clauses,
            }));
        }
    }

    /// Says where [`Resolver::add_selectors`] will put the selectors: after the `written` bindings.
    pub(super) fn declare_selectors(
        &mut self,
        declarations: &[ast::Declaration],
        block: BlockId,
        written: usize,
    ) {
        let fields = declarations.iter().flat_map(|declaration| match declaration {
            ast::Declaration::PatternSynonym(synonym) if synonym.is_record => &synonym.parameters[..],
            _ => &[],
        });
        for (field, position) in fields.zip(written..) {
            self.dependencies.declare(Subject::Value(Name::Global(self.own(field.text))), block, position);
        }
    }
}

/// The expression that builds what the pattern matches, or the place of a part that has none.
fn reversed(pattern: &Pattern, renaming: &FxHashMap<Name, Local>) -> Result<Expr, Span> {
    let span = pattern.span;
    let all = |patterns: &[Pattern]| {
        patterns.iter().map(|part| reversed(part, renaming)).collect::<Result<Vec<_>, _>>()
    };
    let kind = match &pattern.kind {
        PatternKind::Variable(name) => local(span, *renaming.get(name).ok_or(span)?).kind,
        PatternKind::Literal(literal) => ExprKind::Literal(literal.clone()),
        PatternKind::Constructor(name, arguments) if arguments.is_empty() => ExprKind::Constructor(*name),
        PatternKind::Constructor(name, arguments) => {
            ExprKind::Apply(Expr { span, kind: ExprKind::Constructor(*name) }.into(), all(arguments)?)
        }
        PatternKind::Record(name, fields) => {
            let field = |&FieldValue { span, field, ref value }| {
                Ok(FieldValue { span, field, value: reversed(value, renaming)? })
            };
            ExprKind::Record(*name, fields.iter().map(field).collect::<Result<_, Span>>()?)
        }
        PatternKind::Tuple(components) => ExprKind::Tuple(all(components)?),
        PatternKind::List(elements) => ExprKind::List(all(elements)?),
        PatternKind::Bang(inner) | PatternKind::Annotated(inner, ..) => reversed(inner, renaming)?.kind,
        PatternKind::Wildcard
        | PatternKind::As(..)
        | PatternKind::Lazy(_)
        | PatternKind::View(..)
        | PatternKind::Type(..) => {
            return Err(span);
        }
    };
    Ok(Expr { span, kind })
}
