//! The end of solving: metas that nothing has determined are given default types.

use gmc_names::{known, resolved};
use gmc_source::Global;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Cause, Goal, Origin, Wanted};
use crate::checker::Checker;
use crate::ty::{MetaId, Type};
use crate::view::Fit;

/// The modules whose classes count as standard in the Report's rule.
const STANDARD_MODULES: [&str; 10] = [
    "Base.Core",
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

/// What is asked of one meta.
#[derive(Default)]
struct Demands {
    /// Each `C` of a constraint `C α`.
    classes: Vec<Global>,
    has_other_constraints: bool,
}

impl Checker<'_> {
    /// Solves all that is still wanted in the module, and gives back what cannot be solved.
    pub fn solve_finally(&mut self, declared_defaults: Option<&[resolved::Type]>) -> Vec<Wanted> {
        let defaults = match declared_defaults {
            Some(written) => written.iter().map(|ty| self.declared_default(ty)).collect(),
            None => self.standard_defaults(),
        };
        let mut stuck = std::mem::take(&mut self.wanted);
        loop {
            stuck = self.solve(stuck);
            stuck = self.solve_by_guessing(stuck);
            // With a mistake already certain, defaults would only put strange types into its message.
            if stuck.iter().any(|wanted| matches!(&wanted.goal, Goal::Equal(left, right) if self.compare(left, right) == Fit::No)) {
                return stuck;
            }
            let before = self.progress;
            for (meta, demands) in self.demands(&stuck) {
                if let Some(default) = self.choose_default(&demands, &defaults) {
                    self.solve_meta(meta, default.clone());
                }
            }
            if self.progress == before {
                return stuck;
            }
        }
    }

    fn declared_default(&mut self, written: &resolved::Type) -> Type {
        let kind = self.fresh_kind();
        let ty = self.convert(written, &kind);
        if !(self.options.extended_default_rules || self.options.overloaded_strings) {
            self.want(
                Type::named(known::num_class()).apply(ty.clone()),
                Origin::new(written.span, Cause::Default),
            );
        }
        ty
    }

    fn standard_defaults(&self) -> Vec<Type> {
        let extended =
            if self.options.extended_default_rules { &[known::unit(), known::list()][..] } else { &[] };
        let names = extended.iter().copied().chain([known::integer(), known::double()]);
        let strings = self.options.extended_default_rules && self.options.overloaded_strings;
        names.map(Type::named).chain(strings.then(Type::string)).collect()
    }

    fn demands(&self, stuck: &[Wanted]) -> IndexMap<MetaId, Demands, FxBuildHasher> {
        let mut all: IndexMap<MetaId, Demands, FxBuildHasher> = IndexMap::default();
        for wanted in stuck {
            let predicate = self.predicate(wanted);
            let (head, arguments) = self.spine(&predicate);
            let subject =
                if let [argument] = arguments.as_slice() { self.view(argument).as_meta() } else { None };
            if let (Some(class), Some(meta)) = (head.name(), subject) {
                let classes = &mut all.entry(meta).or_default().classes;
                if !classes.contains(&class) {
                    classes.push(class);
                }
            } else if !head.is(known::equality()) {
                for meta in self.metas_of([&predicate]) {
                    all.entry(meta).or_default().has_other_constraints = true;
                }
            }
        }
        all
    }

    fn choose_default<'t>(&self, demands: &Demands, defaults: &'t [Type]) -> Option<&'t Type> {
        let Demands { classes, has_other_constraints } = demands;
        let is_numeric = |&class: &Global| {
            self.is_numeric_class(class)
                || (self.options.overloaded_strings && class == known::is_string_class())
        };
        let is_defaultable = if self.options.extended_default_rules {
            let interactive = [
                known::show_class(),
                known::eq_class(),
                known::ord_class(),
                known::foldable_class(),
                known::traversable_class(),
            ];
            classes.iter().any(|class| is_numeric(class) || interactive.contains(class))
        } else {
            !has_other_constraints
                && classes.iter().any(is_numeric)
                && classes.iter().all(|class| STANDARD_MODULES.contains(&class.module.as_str()))
        };
        let satisfies = |default: &&Type| {
            let declared = classes.iter().filter(|&&class| class != known::typeable_class());
            let predicates = declared.map(|&class| Type::named(class).apply((*default).clone()));
            self.reduce_by_instances(predicates.collect()).is_empty()
        };
        defaults.iter().filter(|_| is_defaultable).find(satisfies)
    }

    pub fn is_numeric_class(&self, class: Global) -> bool {
        let consequences = self.consequences(&Type::named(class).apply(Type::error()));
        consequences.iter().any(|predicate| self.head_name(predicate) == Some(known::num_class()))
    }
}
