//! The end of solving: metas that nothing has determined are given default types.

use gmc_names::known;
use gmc_source::Global;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Solver;
use crate::constraint::{Goal, Mark, Wanted};
use crate::store::ScopeId;
use crate::ty::{MetaId, Type, type_kind};
use crate::unify::Mode;
use crate::view::Fit;

/// The modules whose classes count as standard in the Report's rule.
const STANDARD_MODULES: [&str; 11] = [
    "Base.Core",
    "Base.Semigroup",
    "Base.Num",
    "Base.Enum",
    "Base.Real",
    "Base.Float",
    "Base.Show",
    "Base.Read",
    "Base.Ix",
    "Base.Foldable",
    "Base.Traversable",
];

/// How a module wants its ambiguous types resolved.
#[derive(Default)]
pub struct DefaultRules {
    /// The types of its `default` declaration.
    pub declared: Option<Vec<Type>>,
    /// `ExtendedDefaultRules`
    pub is_extended: bool,
    /// `OverloadedStrings`
    pub has_strings: bool,
}

impl DefaultRules {
    /// The types to try, in order.
    fn candidates(&self) -> Vec<Type> {
        self.declared.clone().unwrap_or_else(|| {
            let extended = if self.is_extended { &[known::unit(), known::list()][..] } else { &[] };
            let names = extended.iter().copied().chain([known::integer(), known::double()]);
            names.map(Type::named).chain(self.has_strings.then(Type::string)).collect()
        })
    }
}

/// What is asked of one meta.
#[derive(Default)]
struct Demands {
    /// Each `C` of a constraint `C α`.
    classes: Vec<Global>,
    has_other_constraints: bool,
}

impl Solver<'_> {
    /// Solves all that is still wanted in the module: exactly, then by guessing, then by defaults. What
    /// stays among the constraints after this is a mistake.
    pub fn solve_finally(&mut self, rules: &DefaultRules) {
        let candidates = rules.candidates();
        let mut stuck = self.constraints.take_since(Mark::START);
        loop {
            stuck = self.solve(stuck, Mode::Principal);
            stuck = self.solve(stuck, Mode::Guessing);
            // With a mistake already certain, defaults would only put strange types into its message.
            if stuck.iter().any(|wanted| self.is_contradiction(wanted)) {
                break;
            }
            let before = self.store.progress();
            for (meta, demands) in self.demands(&stuck) {
                if self.is_defaultable(&demands, rules)
                    && let Some(default) =
                        candidates.iter().find(|candidate| self.satisfies(candidate, &demands))
                {
                    self.store.solve_meta(meta, default.clone());
                }
            }
            if self.store.progress() == before && !self.default_kinds(&stuck) {
                break;
            }
        }
        self.constraints.extend(stuck);
    }

    /// A kind that nothing has determined is `Type`. Tells whether a constraint waited for one.
    fn default_kinds(&mut self, stuck: &[Wanted]) -> bool {
        let predicates: Vec<Type> = stuck.iter().map(|wanted| wanted.predicate(self.evidence)).collect();
        let mut metas = self.store.metas_of(&predicates);
        if !metas.is_empty() {
            let kinds = self.store.kind_metas();
            metas.retain(|meta| kinds.contains(meta));
        }
        for &meta in &metas {
            self.store.solve_meta(meta, type_kind());
        }
        !metas.is_empty()
    }

    fn is_contradiction(&self, wanted: &Wanted) -> bool {
        matches!(&wanted.goal, Goal::Equal(left, right) if self.view(ScopeId::TOP).compare(left, right) == Fit::No)
    }

    fn demands(&self, stuck: &[Wanted]) -> IndexMap<MetaId, Demands, FxBuildHasher> {
        let mut all: IndexMap<MetaId, Demands, FxBuildHasher> = IndexMap::default();
        let view = self.view(ScopeId::TOP);
        for wanted in stuck {
            let predicate = wanted.predicate(self.evidence);
            let (head, arguments) = view.spine(&predicate);
            let subject =
                if let [argument] = arguments.as_slice() { view.whnf(argument).as_meta() } else { None };
            if let (Some(class), Some(meta)) = (head.name(), subject) {
                let classes = &mut all.entry(meta).or_default().classes;
                if !classes.contains(&class) {
                    classes.push(class);
                }
            } else if !head.is(known::equality()) {
                for meta in self.store.metas_of([&predicate]) {
                    all.entry(meta).or_default().has_other_constraints = true;
                }
            }
        }
        all
    }

    /// The Report's rule, or the looser one of `ExtendedDefaultRules`.
    fn is_defaultable(
        &self,
        Demands { classes, has_other_constraints }: &Demands,
        rules: &DefaultRules,
    ) -> bool {
        let is_numeric = |&class: &Global| {
            self.view(ScopeId::TOP).is_numeric_class(class)
                || (rules.has_strings && class == known::is_string_class())
        };
        if rules.is_extended {
            let interactive = [
                known::show_class(),
                known::eq_class(),
                known::ord_class(),
                known::foldable_class(),
                known::traversable_class(),
            ];
            return classes.iter().any(|class| is_numeric(class) || interactive.contains(class));
        }
        !has_other_constraints
            && classes.iter().any(is_numeric)
            && classes.iter().all(|class| STANDARD_MODULES.contains(&class.module.as_str()))
    }

    fn satisfies(&self, candidate: &Type, demands: &Demands) -> bool {
        let predicates = demands.classes.iter().map(|&class| Type::named(class).apply(candidate.clone()));
        self.view(ScopeId::TOP).reduce_by_instances(predicates.collect()).irreducible.is_empty()
    }
}
