//! Data types and newtypes: their constructors, and the selectors of their fields.

use std::slice::from_ref;

use gmc_enriched::{self as enriched, Con, Expr, Local, Pattern, Role};
use gmc_names::{known, resolved};
use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span, symbol};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Declared, Declarer};
use crate::code::failure;
use crate::entity::{Constructor, Equation, Form, TypeDefinition, Value, ValueSort, is_general};
use crate::ty::{Scheme, Type, type_kind};
use crate::view::{Fit, Levity};

/// A field of one constructor.
struct Occurrence<'c> {
    constructor: &'c Constructor,
    position: usize,
    span: Span,
}

impl Declarer<'_, '_> {
    pub(super) fn declare_data(&mut self, declared: &Declared, data: &resolved::Data) -> TypeDefinition {
        let applied = match &data.standing {
            resolved::Standing::Instance(written) => self.declare_data_instance(declared, written),
            _ => declared.applied(),
        };
        let tagged = data.constructors.iter().zip(0..);
        let constructors: Vec<Constructor> =
            tagged.map(|(source, tag)| self.constructor(declared, &applied, data, source, tag)).collect();
        let mut fields: IndexMap<Global, Vec<Occurrence>, FxBuildHasher> = IndexMap::default();
        for (constructor, source) in constructors.iter().zip(&data.constructors) {
            for (position, &label) in constructor.labels.iter().enumerate() {
                let span = source.fields[position].ty.span;
                fields.entry(label).or_default().push(Occurrence { constructor, position, span });
            }
        }
        for (&label, occurrences) in &fields {
            self.declare_field(declared.source.name, label, occurrences);
        }
        let names = constructors.iter().map(|constructor| constructor.name).collect();
        for constructor in constructors {
            self.entities.declare_constructor(constructor);
        }
        TypeDefinition::Data { constructors: names, is_newtype: data.is_newtype, roles: Vec::new() }
    }

    /// Gives the type that the constructors of the instance build.
    fn declare_data_instance(&mut self, declared: &Declared, written: &resolved::Type) -> Type {
        let applied = self.converter().convert_whole(written, &type_kind());
        let (head, arguments) = self.view().spine(&applied);
        if let Some(family) = self.view().data_family(&applied) {
            let kinds = self.store.settle_kinds(&self.kinds_of(&declared.parameters));
            let equation = Equation::new(arguments, Type::named(declared.source.name), kinds);
            self.add_equation(family, equation, written.span);
        } else if !head.is_error() {
            self.diagnostics.report(Diagnostic::error(
                written.span,
                format!("`{}` is not a data family", self.view().show(&head)),
            ));
        }
        applied
    }

    fn constructor(
        &mut self,
        declared: &Declared,
        applied: &Type,
        data: &resolved::Data,
        source: &resolved::Constructor,
        tag: u32,
    ) -> Constructor {
        let (name, family) = (source.name, declared.source.name);
        let own = self.converter().bind_type_variables(&source.variables);
        let provided = self.converter().convert_context(&source.context);
        let fields: Vec<Type> =
            source.fields.iter().map(|field| self.converter().convert(&field.ty, &type_kind())).collect();
        let (variables, result) = match &source.result {
            None => ([&declared.variables[..], &own].concat(), applied.clone()),
            Some(written) => {
                let result = self.converter().convert(written, &type_kind());
                let is_instance = matches!(data.standing, resolved::Standing::Instance(_));
                let is_right = match is_instance {
                    true => self.view().match_all(from_ref(applied), from_ref(&result)).0 == Fit::Yes,
                    false => self.view().head_name(&result) == Some(family),
                };
                if !is_right && !result.is_error() {
                    let owed = if is_instance { self.view().show(applied) } else { family.name.to_string() };
                    let title = format!("the constructor `{}` must give a `{owed}`", name.name);
                    self.diagnostics.report(Diagnostic::error(written.span, title).label("it gives this"));
                }
                // The kind variables of the head are in scope here.
                let kinds = self.kinds_of(&own).into_iter().map(|(_, kind)| kind);
                let parts = Type::functions(
                    kinds.chain(provided.clone()).chain(fields.clone()).collect::<Vec<_>>(),
                    result.clone(),
                );
                let outer = declared.variables.iter().copied().filter(|&variable| parts.mentions(variable));
                (outer.chain(own).collect(), result)
            }
        };
        let kinds = self.kinds_of(&variables);
        let is_hidden = |&variable: &Local| {
            !result.decides(variable, &kinds) && fields.iter().any(|it| it.mentions(variable))
        };
        if data.is_newtype && (!provided.is_empty() || variables.iter().any(is_hidden)) {
            let title =
                format!("the constructor `{}` of a newtype cannot have a context or hide a type", name.name);
            self.diagnostics
                .report(Diagnostic::error(source.span, title).hint("declare the type with `data`"));
        }
        let is_strict =
            |(field, ty): (&resolved::Field, _)| field.strict || self.view().levity(ty) == Levity::Unlifted;
        let strict =
            provided.iter().map(|_| false).chain(source.fields.iter().zip(&fields).map(is_strict)).collect();
        let siblings = data.constructors.len() as u32;
        let is_equality = |predicate: Type| self.view().head_name(&predicate) == Some(known::equality());
        let refines_types = (source.result.is_some() && !is_general(&result))
            || provided.iter().flat_map(|given| self.view().consequences(given)).any(is_equality);
        let con = enriched::Constructor {
            name,
            family,
            tag,
            siblings,
            strict,
            is_dictionary: false,
            refines_types,
        };
        let form = if data.is_newtype { Form::Newtype } else { Form::Data(Con::new(con)) };
        let labels = source.fields.iter().filter_map(|field| field.name).collect();
        Constructor {
            name,
            variables,
            kinds,
            required: Vec::new(),
            provided,
            fields,
            labels,
            result,
            form,
            fixity: source.fixity,
        }
    }

    fn declare_field(&mut self, owner: Global, label: Global, occurrences: &[Occurrence]) {
        let Occurrence { constructor, position, span: first_span } = occurrences[0];
        let field = &constructor.fields[position];
        let (universals, existentials): (Vec<Local>, Vec<Local>) = constructor
            .variables
            .iter()
            .partition(|&&variable| constructor.result.decides(variable, &constructor.kinds));
        for other in &occurrences[1..] {
            let sides =
                |it: &Occurrence| [it.constructor.result.clone(), it.constructor.fields[it.position].clone()];
            let (this, that) = (sides(&occurrences[0]), sides(other));
            let agrees =
                self.view().match_all(&this, &that).0.max(self.view().match_all(&that, &this).0) == Fit::Yes;
            if !agrees && !field.has_quantifier() {
                let title = format!("the field `{}` has different types in two constructors", label.name);
                self.diagnostics
                    .report(Diagnostic::error(other.span, title).also(first_span, "its first type"));
            }
        }
        let has_selector = !existentials.iter().any(|&variable| field.mentions(variable));
        let kinds =
            constructor.kinds.iter().filter(|(variable, _)| universals.contains(variable)).cloned().collect();
        let body = Type::function(constructor.result.clone(), field.clone());
        let ty = Type::quantified(Scheme { variables: universals, kinds, context: Vec::new(), body });
        self.entities.declare_value(label, Value { ty, sort: ValueSort::Field { owner, has_selector } });

        let (record, value) = (self.unit.fresh_local(symbol!("record")), self.unit.fresh_local(label.name));
        let select = |Occurrence { constructor, position, .. }: &Occurrence| {
            spend(constructor.fields.len() as u64);
            let mut fields = vec![Pattern::Wildcard; constructor.provided.len() + constructor.fields.len()];
            fields[constructor.provided.len() + position] = Pattern::Variable(value);
            (vec![constructor.matching(Vec::new(), fields)], Expr::Local(value))
        };
        let absent =
            failure(known::selector_failure(), &format!("No match in record selector {}", label.name));
        let body = Expr::matching(&[record], occurrences.iter().map(select), absent);
        self.translation.define(label, Expr::function([record], body), Role::Plain);
    }
}
