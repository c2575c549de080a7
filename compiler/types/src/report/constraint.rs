//! Messages about class constraints that do not hold, or whose types are unknown.

use gmc_names::known;
use gmc_names::resolved::Name;
use gmc_source::{Diagnostic, Global};

use super::Reporter;
use crate::constraint::Wanted;
use crate::entity::is_built_in;
use crate::evidence::EvidenceId;
use crate::origin::{Cause, Origin, Why};
use crate::print::count;
use crate::store::Binder;
use crate::ty::{RigidId, Type, select};
use crate::view::{Fit, Lookup};

impl Reporter<'_> {
    /// Whether the constraint might hold, were its metas known.
    pub(super) fn is_ambiguous(&self, wanted: &Wanted) -> bool {
        let predicate = wanted.predicate(self.evidence);
        let (head, arguments) = self.view.spine(&predicate);
        let is_undecided = |class| {
            is_built_in(class) || !matches!(self.view.find_instance(class, &arguments), Lookup::Missing)
        };
        !self.store.metas_of([&predicate]).is_empty() && head.name().is_none_or(is_undecided)
    }

    pub(super) fn ambiguity(&self, wanted: &Wanted, all: &[Wanted]) -> Diagnostic {
        let metas = self.store.metas_of([&wanted.predicate(self.evidence)]);
        let related = all
            .iter()
            .filter(|other| !self.store.metas_of([&other.predicate(self.evidence)]).is_disjoint(&metas));
        let related: Vec<&Wanted> = related.take(20).collect();
        let context =
            self.view.minimize(related.iter().map(|other| other.predicate(self.evidence)).collect());
        let context = if let [only] = &context[..] { only.clone() } else { Type::tuple(context) };
        let mut diagnostic = Diagnostic::error(wanted.origin.span, "ambiguous type")
            .label(format!("nothing says at which type `{}` is used", self.unit.excerpt(wanted.origin.span)));
        if let Some(other) = related.iter().find(|other| other.origin.span != wanted.origin.span) {
            diagnostic = diagnostic.also(other.origin.span, "this depends on the same type");
        }
        let diagnostic = diagnostic.note(format!(
            "all that is known of it is `{}`, and no default applies",
            self.view.show(&context)
        ));
        let outermost = self
            .store
            .enclosing(wanted.scope)
            .map(|scope| self.store.binder(scope))
            .filter(|binder| !matches!(binder, Binder::Module))
            .last();
        let is_restricted = |name| {
            let ty = self.variables.type_of(Name::Global(Global { module: self.unit.module, name }));
            !self.store.metas_of([&ty]).is_disjoint(&metas)
        };
        let needs = |class| {
            related.iter().any(|other| {
                self.view
                    .consequences(&other.predicate(self.evidence))
                    .iter()
                    .any(|it| self.view.head_name(it) == Some(class))
            })
        };
        match outermost {
            _ if needs(known::integral_class()) && needs(known::fractional_class()) => diagnostic
                .hint("no number is both whole and fractional; convert with `fromIntegral` or `round`"),
            Some(Binder::Inferred(name, _)) if is_restricted(name) => diagnostic.hint(format!(
                "give `{name}` a signature: without one, and without parameters, it cannot be overloaded"
            )),
            _ => diagnostic.hint("say which type is meant with an annotation, as in `(read text :: Int)`"),
        }
    }

    pub(super) fn missing_constraint(&self, origin: &Origin, evidence: EvidenceId) -> Diagnostic {
        let (predicate, root) = (self.evidence.predicate(evidence), self.evidence.root(evidence));
        let (head, arguments) = self.view.spine(predicate);
        let (class, subject) = (head.name(), arguments.last().cloned().unwrap_or_else(Type::error));
        let [text, root_text, subject_text] =
            self.view.show_all([predicate, self.evidence.predicate(root), &subject]);
        if let Some(Lookup::Overlapping(instances)) =
            class.map(|class| self.view.find_instance(class, &arguments))
        {
            let diagnostic =
                Diagnostic::error(origin.span, format!("more than one instance matches `{text}`"));
            let diagnostic = instances.iter().fold(diagnostic, |it, instance| {
                it.note(format!("there is `instance {}`", self.view.show(&instance.head())))
            });
            return diagnostic.hint("mark the more specific one with `instance {-# OVERLAPPING #-}`");
        }
        let rigid = self
            .innermost_rigid(&subject)
            .filter(|_| self.view.head_name(&subject).is_none() || arguments.len() > 1);
        if let (Cause::Literal(why), None, true) = (&*origin.cause, rigid, root == evidence) {
            let literal = match class {
                Some(class) if class == known::is_string_class() => "a string",
                Some(class) if class == known::fractional_class() => "a fractional number",
                _ => "a number",
            };
            let diagnostic = match self.view.as_function(&subject) {
                Some(_) if matches!(why, Why::Unknown) => {
                    Diagnostic::error(origin.span, format!("{literal} is used as a function"))
                        .hint("an operator or a comma may be missing")
                }
                _ => Diagnostic::error(origin.span, "mismatched types")
                    .label(format!("expected `{subject_text}`, found {literal}")),
            };
            let diagnostic =
                self.give_reason(diagnostic, *why).note(format!("there is no instance `{text}`"));
            return self.literal_cause(&subject, *why).into_iter().fold(diagnostic, Diagnostic::hint);
        }
        let title = match (rigid, &arguments[..]) {
            (_, [from, to]) if class == Some(known::coercible_class()) => {
                let [from, to] = self.view.show_all([from, to]);
                format!("`{from}` cannot be coerced to `{to}`")
            }
            (Some(_), _) => format!("the constraint `{text}` is missing"),
            (None, _) => format!("no instance for `{text}`"),
        };
        let mut diagnostic = Diagnostic::error(origin.span, title).label(match &*origin.cause {
            Cause::Do => format!("a `do` block needs `{root_text}`"),
            Cause::FailablePattern => "this pattern can fail, and `fail` is then called".to_owned(),
            Cause::Superclass(head) => {
                format!("`{}` needs its superclass, `{root_text}`", self.view.show(head))
            }
            Cause::Deriving(head) => format!("deriving `{}` needs `{root_text}`", self.view.show(head)),
            Cause::Default => "a default type must be a number".to_owned(),
            _ => format!("`{}` needs `{root_text}`", self.unit.excerpt(origin.span)),
        });
        if root != evidence {
            diagnostic = diagnostic.note(format!("`{root_text}` holds only if `{text}` does"));
        }
        if let Some(conflicting) = class.and_then(|class| self.conflicting(class, &arguments)) {
            diagnostic.title = "mismatched types".to_owned();
            return diagnostic.note(format!(
                "there is `{}`, and the class's functional dependency allows no other",
                self.view.show(&conflicting)
            ));
        }
        match (rigid, class) {
            (None, _)
                if matches!(*origin.cause, Cause::Deriving(_))
                    && self.view.as_function(&subject).is_some() =>
            {
                diagnostic.hint("a field holds a function, so write the instance by hand")
            }
            (Some(rigid), _) => {
                let diagnostic = self.miscased_type(&subject).into_iter().fold(diagnostic, Diagnostic::hint);
                self.suggest_context(diagnostic, rigid, &text, origin)
            }
            (None, Some(class)) => {
                self.suggest_instance(class, &subject, &text).into_iter().fold(diagnostic, Diagnostic::hint)
            }
            (None, None) => diagnostic,
        }
    }

    /// The given or the instance that agrees with the constraint on the left of a functional dependency.
    fn conflicting(&self, class: Global, arguments: &[Type]) -> Option<Type> {
        let entity = self.entities.ty(class)?;
        entity.class()?.dependencies.iter().find_map(|(from, _)| {
            let determining = select(arguments, from);
            let mut givens = self
                .evidence
                .givens(self.store, self.scope, Some(class))
                .map(|given| self.evidence.predicate(given).clone());
            let given = givens.find(|given| {
                self.view.compare_all(&select(&self.view.spine(given).1, from), &determining) == Fit::Yes
            });
            given.or_else(|| {
                let (instance, substitution) = self.view.determining_instance(class, arguments, from)?;
                Some(instance.head().substitute(&substitution))
            })
        })
    }

    fn suggest_context(
        &self,
        diagnostic: Diagnostic,
        rigid: RigidId,
        text: &str,
        origin: &Origin,
    ) -> Diagnostic {
        if let Cause::Deriving(head) = &*origin.cause {
            return diagnostic.hint(format!(
                "give the context yourself: `deriving instance {text} => {}`",
                self.view.show(head)
            ));
        }
        let binder = self.store.binder(self.store.scope_of(rigid));
        let Some((span, source)) = self.describe_binder(binder) else { return diagnostic };
        let diagnostic = if span == origin.span {
            diagnostic
        } else {
            diagnostic.also(span, format!("{source} does not provide it"))
        };
        match binder {
            Binder::Signature(..)
            | Binder::Annotation(_)
            | Binder::Instance(_)
            | Binder::Class(_)
            | Binder::Pattern(..) => diagnostic.hint(format!("add `{text}` to the context of {source}")),
            Binder::Inferred(name, _) => diagnostic.hint(format!("give `{name}` a signature")),
            _ => diagnostic,
        }
    }

    fn suggest_instance(&self, class: Global, subject: &Type, text: &str) -> Option<String> {
        let owner = self.view.head_name(subject)?;
        let derivable = [
            known::eq_class(),
            known::ord_class(),
            known::show_class(),
            known::read_class(),
            known::enum_class(),
            known::bounded_class(),
            known::functor_class(),
            known::foldable_class(),
            known::traversable_class(),
        ];
        let is_numeric = self.view.is_numeric_class(class);
        Some(match self.view.number_type(subject) {
            _ if owner == known::arrow() => {
                let missing = count(self.view.split_functions(subject).0.len().max(1), "argument");
                format!("this is a function, which may be lacking {missing}")
            }
            _ if owner == known::io() && class != known::monad_class() => {
                "this is an action, not its result; run it in a `do` block with `name <- action`".to_owned()
            }
            Some(number) if is_numeric && number.is_floating() => {
                "this needs a whole number; `round` or `floor` gives one, and `/` divides fractions"
                    .to_owned()
            }
            Some(_) if class == known::fractional_class() => {
                "`div` divides whole numbers; or convert them first with `fromIntegral`".to_owned()
            }
            Some(_) if is_numeric => "convert the whole number with `fromIntegral`".to_owned(),
            _ if class == known::monad_fail_class() => {
                "match with `case`, and say what happens otherwise".to_owned()
            }
            _ if class == known::num_class() && owner == known::list() => {
                "lists and strings are joined with `++`".to_owned()
            }
            _ if owner.module == self.unit.module && derivable.contains(&class) => {
                format!("add `deriving {}` to the declaration of `{}`", class.name, owner.name)
            }
            _ if (owner.module == self.unit.module || class.module == self.unit.module) && !is_numeric => {
                format!("declare `instance {text}`")
            }
            _ => return None,
        })
    }
}
