//! Types, with implicit quantification and scoped type variables.

use gmc_source::work::spend;
use gmc_source::{Diagnostic, Global, Span, Symbol, closest};
use gmc_syntax::{Extension, ast};
use rustc_hash::FxHashMap;

use super::dependency::Subject;
use super::fixity::Tree;
use super::lookup::built_in;
use super::state::{Resolver, repeated};
use crate::entity::Space;
use crate::known;
use crate::resolved::{INFERRED, Type, TypeBinder, TypeKind};

impl Resolver<'_> {
    /// A type whose free variables are quantified, unless it starts with a `forall` of its own.
    pub(super) fn signature(&mut self, written: &ast::Type) -> Type {
        if matches!(written.kind, ast::TypeKind::Forall(..)) {
            return self.ty(written);
        }
        self.scoped(|this| {
            let (variables, ty) = (this.bind_free_variables([written]), this.ty(written));
            if variables.is_empty() {
                ty
            } else {
                Type { span: ty.span, kind: TypeKind::Forall(variables, ty.into()) }
            }
        })
    }

    /// Whether a signature leaves some of the type to inference.
    pub(super) fn is_partial(&self, written: &ast::Type) -> bool {
        let has_named_wildcard = || {
            let mut names = Vec::new();
            free_variables(written, &mut FxHashMap::default(), &mut names);
            names.iter().any(|name| name.text.starts_with('_'))
        };
        self.has(Extension::PartialTypeSignatures)
            && (has_wildcard(written) || (self.has(Extension::NamedWildCards) && has_named_wildcard()))
    }

    /// Brings the variables of a signature's explicit `forall` into scope, for the code that it describes.
    pub(super) fn bind_scoped_variables(&mut self, written: &ast::Type, resolved: &Type) {
        if let (ast::TypeKind::Forall(..), TypeKind::Forall(binders, _)) = (&written.kind, &resolved.kind) {
            self.bind_again(binders);
        }
    }

    /// Brings type variables into scope for code, if `ScopedTypeVariables` is on.
    pub(super) fn bind_again(&mut self, binders: &[TypeBinder]) {
        if self.has(Extension::ScopedTypeVariables) {
            self.bind_all(binders);
        }
    }

    pub(super) fn bind_all(&mut self, binders: &[TypeBinder]) {
        spend(binders.len() as u64);
        for binder in binders {
            self.type_variables.bind(binder.variable.name, binder.variable);
        }
    }

    /// Binds all the variables of a type anew, as the pattern `@t` does.
    pub(super) fn bind_afresh(&mut self, ty: &ast::Type) -> Vec<TypeBinder> {
        let (mut names, mut seen) = (Vec::new(), FxHashMap::default());
        free_variables(ty, &mut FxHashMap::default(), &mut names);
        names.retain(|name| seen.insert(name.text, ()).is_none());
        names.into_iter().map(|name| self.bind_type_variable(name, None)).collect()
    }

    /// Binds the variables of the types that are not in scope, in the order of their first occurrences.
    pub(super) fn bind_free_variables<'t>(
        &mut self,
        types: impl IntoIterator<Item = &'t ast::Type>,
    ) -> Vec<TypeBinder> {
        let mut names = Vec::new();
        for ty in types {
            free_variables(ty, &mut FxHashMap::default(), &mut names);
        }
        let mut binders = Vec::new();
        for name in names {
            if self.type_variables.get(name.text).is_none() {
                binders.push(self.bind_type_variable(name, None));
            }
        }
        binders
    }

    fn bind_type_variable(&mut self, name: ast::Name, kind: Option<Type>) -> TypeBinder {
        let variable = self.fresh(name.text);
        self.type_variables.bind(name.text, variable);
        TypeBinder { span: name.span, variable, kind }
    }

    pub(super) fn type_binders(&mut self, binders: &[ast::Binder]) -> Vec<TypeBinder> {
        let mut seen = FxHashMap::default();
        self.each(binders, |this, binder| {
            if let Some(first) = seen.insert(binder.name.text, binder.name.span) {
                this.report(repeated(binder.name, first, "binding"));
            }
            let kind = binder.kind.as_ref().map(|kind| this.ty(kind));
            let mut bound = this.bind_type_variable(binder.name, kind);
            if binder.is_inferred {
                bound.variable.id |= INFERRED;
                this.type_variables.bind(binder.name.text, bound.variable);
            }
            bound
        })
    }

    pub(super) fn ty(&mut self, written: &ast::Type) -> Type {
        use ast::TypeKind as Written;
        spend(3);
        let span = written.span;
        let at = |kind| Type { span, kind };
        let kind = match &written.kind {
            &Written::Variable(name) => self.type_variable(name),
            &Written::Constructor(name) => self.type_constructor(name),
            &Written::Promoted(name) => self.promoted(name),
            Written::Apply(function, arguments) => {
                Type::apply(self.ty(function), self.each(arguments, Self::ty)).kind
            }
            Written::Operators(chain) => {
                let tree = self.associate(Space::Type, chain);
                self.type_operations(&tree).kind
            }
            Written::Function(argument, result) => {
                TypeKind::Function(self.ty(argument).into(), self.ty(result).into())
            }
            Written::Parenthesized(inner) => self.ty(inner).kind,
            Written::Tuple(components) => {
                let tuple = at(TypeKind::Constructor(known::tuple(components.len())));
                Type::apply(tuple, self.each(components, Self::ty)).kind
            }
            Written::List(element) => {
                Type::apply(at(TypeKind::Constructor(known::list())), [self.ty(element)]).kind
            }
            Written::PromotedList(elements) => {
                let cons = |tail, head| Type::apply(at(TypeKind::Promoted(known::cons())), [head, tail]);
                self.each(elements, Self::ty)
                    .into_iter()
                    .rfold(at(TypeKind::Promoted(known::nil())), cons)
                    .kind
            }
            Written::Forall(binders, body) => {
                self.scoped(|this| TypeKind::Forall(this.type_binders(binders), this.ty(body).into()))
            }
            Written::Qualified(context, body) => {
                TypeKind::Qualified(self.each(context, Self::ty), self.ty(body).into())
            }
            Written::Annotated(inner, kind) => {
                TypeKind::Annotated(self.ty(inner).into(), self.ty(kind).into())
            }
            Written::Strict(inner) | Written::Lazy(inner) => {
                let error = Diagnostic::error(
                    span,
                    "only a whole field of a constructor can be marked strict or lazy",
                );
                self.report(error.hint("put the field's type in parentheses after the mark: `!(Maybe a)`"));
                self.ty(inner).kind
            }
            &Written::Natural(number) => TypeKind::Natural(number),
            Written::Invisible(kind) => TypeKind::Invisible(self.ty(kind).into()),
            &Written::Character(code) => TypeKind::Character(code),
            &Written::Text(text) => TypeKind::Text(text),
            Written::Star => TypeKind::Constructor(known::type_kind()),
            Written::Wildcard => TypeKind::Wildcard,
        };
        at(kind)
    }

    fn type_variable(&mut self, name: ast::Name) -> TypeKind {
        if let Some(variable) = self.type_variables.get(name.text) {
            return TypeKind::Variable(variable);
        }
        let error = Diagnostic::error(name.span, format!("the type variable `{name}` is not in scope"));
        let types = self
            .scope
            .all_meanings()
            .map(|(spelling, _)| spelling)
            .filter(|spelling| spelling.space == Space::Type);
        let mut error = self.with_guess(
            error,
            name.text,
            types.map(|spelling| spelling.text).chain(self.type_variables.names()),
        );
        if error.hints.is_empty() {
            error = error.hint(match closest(&name.text, ["deriving", "derive", "derives"]) {
                Some(_) => "the keyword is `deriving`",
                None => "it must be a parameter of the declaration, or be bound by a `forall`",
            });
        }
        self.report(error);
        TypeKind::Variable(self.bind_type_variable(name, None).variable)
    }

    fn type_constructor(&mut self, name: ast::Name) -> TypeKind {
        let is_type = self.scope.meanings(Space::Type, name).is_some();
        let is_value = name.text == ":" || self.scope.sole(Space::Value, name).is_some();
        let global = match name.text.as_str() {
            "->" => known::arrow(),
            "~" => known::equality(),
            "?" if self.has(Extension::ImplicitParams) && !is_type => known::implicit_parameter(),
            _ if !is_type && is_value && name.is_constructor() && self.has(Extension::DataKinds) => {
                return self.promoted(name);
            }
            _ => {
                built_in(name).filter(|_| name.text != ":").unwrap_or_else(|| self.global(Space::Type, name))
            }
        };
        self.dependencies.record_use(Subject::Type(global));
        TypeKind::Constructor(global)
    }

    fn promoted(&mut self, name: ast::Name) -> TypeKind {
        if let Some(parent) = self.scope.sole(Space::Value, name).and_then(|id| self.scope[id].parent) {
            self.dependencies.record_use(Subject::Type(parent));
        }
        TypeKind::Promoted(self.constructor(name))
    }

    fn type_operations(&mut self, tree: &Tree<ast::Type>) -> Type {
        match tree {
            Tree::Leaf(ty) => self.ty(ty),
            Tree::Negation(..) => unreachable!("the parser reads no minus signs in types"),
            Tree::Binary(left, operator, right) => {
                let name = operator.name;
                let kind =
                    if is_variable(name) { self.type_variable(name) } else { self.type_constructor(name) };
                Type::apply(
                    Type { span: name.span, kind },
                    [self.type_operations(left), self.type_operations(right)],
                )
            }
        }
    }
}

fn is_variable(operator: ast::Name) -> bool {
    !operator.is_constructor() && !ast::is_operator(&operator.text)
}

/// The constructor that a type applies, and where it is written.
pub(super) fn head_of(ty: &Type) -> Option<(Global, Span)> {
    match &ty.kind {
        &TypeKind::Constructor(name) => Some((name, ty.span)),
        TypeKind::Apply(function, _) | TypeKind::Annotated(function, _) => head_of(function),
        _ => None,
    }
}

fn has_wildcard(ty: &ast::Type) -> bool {
    use ast::TypeKind::*;
    match &ty.kind {
        Wildcard => true,
        Variable(_) | Constructor(_) | Promoted(_) | Natural(_) | Character(_) | Text(_) | Star => false,
        Parenthesized(inner)
        | List(inner)
        | Strict(inner)
        | Lazy(inner)
        | Invisible(inner)
        | Annotated(inner, _)
        | Forall(_, inner) => has_wildcard(inner),
        Function(parameter, result) => has_wildcard(parameter) || has_wildcard(result),
        Tuple(types) | PromotedList(types) => types.iter().any(has_wildcard),
        Apply(first, rest) | Qualified(rest, first) => has_wildcard(first) || rest.iter().any(has_wildcard),
        Operators(chain) => chain.operands().any(has_wildcard),
    }
}

/// Adds the occurrences of variables that no `forall` binds. `bound` counts the binders around each name.
fn free_variables(ty: &ast::Type, bound: &mut FxHashMap<Symbol, u32>, found: &mut Vec<ast::Name>) {
    use ast::TypeKind::*;
    spend(1);
    let is_free =
        |name: &ast::Name, bound: &FxHashMap<_, _>| bound.get(&name.text).is_none_or(|&count| count == 0);
    let mut visit = |ty| free_variables(ty, bound, found);
    match &ty.kind {
        Variable(name) => found.extend(Some(*name).filter(|name| is_free(name, bound))),
        Constructor(_) | Promoted(_) | Natural(_) | Character(_) | Text(_) | Star | Wildcard => {}
        Parenthesized(inner) | List(inner) | Strict(inner) | Lazy(inner) | Invisible(inner) => visit(inner),
        Function(first, second) | Annotated(second, first) => [&**first, second].into_iter().for_each(visit),
        Tuple(types) | PromotedList(types) => types.iter().for_each(visit),
        Apply(function, arguments) => std::iter::once(&**function).chain(arguments).for_each(visit),
        Qualified(context, body) => context.iter().chain([&**body]).for_each(visit),
        Operators(chain) => {
            chain.operands().for_each(visit);
            found.extend(
                chain
                    .rest
                    .iter()
                    .map(|&(name, _)| name)
                    .filter(|name| is_variable(*name) && is_free(name, bound)),
            );
        }
        Forall(binders, body) => {
            for binder in binders {
                binder.kind.iter().for_each(|kind| free_variables(kind, bound, found));
                *bound.entry(binder.name.text).or_default() += 1;
            }
            free_variables(body, bound, found);
            for binder in binders {
                *bound.entry(binder.name.text).or_default() -= 1;
            }
        }
    }
}
