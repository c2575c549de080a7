//! Decides which parameters a worker drops, and which it takes as their fields.
//!
//! Unpacking pays if the function never needs the product itself, or if its callers build the product
//! only to pass it. A use of a parameter is also a use of every variable that is passed for it.

use gmc_core::{Expr, Var};
use gmc_enriched::{Con, Constructor, Role};
use gmc_source::work::spend;

use crate::forms::{branches, first_constructor, for_each_function, is_action_result, is_transient};
use crate::group::Group;
use crate::knowledge::Globals;
use crate::strictness::Strictness;
use crate::table::{Key, Table};
use crate::unfolding::{SMALL, size_within};

/// Passing more fields than this costs more than building their product.
pub(super) const MAX_FIELDS: usize = 6;
const MAX_PARAMETERS: usize = 12;

#[derive(Debug, Default, Clone, PartialEq, Eq)]
pub(super) enum Parameter {
    #[default]
    Kept,
    Absent,
    /// It is absent, but without it the worker would be a constant.
    Dummy,
    Unpacked(Con),
}

#[derive(Default)]
pub(super) struct Parameters {
    decisions: Table<Parameter>,
    /// The parameters of each function and join point that may be split.
    targets: Table<Option<Box<[Var]>>>,
    usages: Table<Usage>,
    /// The constructor of each variable that is bound to one.
    built: Table<Option<Con>>,
}

#[derive(Default, Clone)]
struct Usage {
    is_used: bool,
    /// Whether it is needed whole. A function is, unless it is only called.
    is_needed: bool,
    is_returned: bool,
    examined: Option<Con>,
    /// The variables that are passed for it.
    sources: Vec<Var>,
    /// The constructor of the arguments that are built for it, and the number of other arguments.
    fresh: Option<Con>,
    others: u32,
}

impl Parameters {
    /// Finds the functions and join points that may be split, records how each of their parameters is used
    /// and what is passed for it, spreads those uses back to the variables that are passed, and decides.
    pub fn of(group: &Group, globals: &Globals, strictness: &Strictness) -> Parameters {
        let mut found = Parameters::default();
        // Each function or label, its parameters, and which of them are strict.
        let mut candidates: Vec<(Option<Var>, &[Var], Vec<bool>)> = Vec::new();
        group.body.walk(&mut |expr| {
            for_each_function(expr, |function, parameters, body| {
                let will_be_inlined = matches!(expr, Expr::Let(..)) && size_within(body, SMALL).is_some();
                let is_excluded = group.hints.is_opaque(function)
                    || will_be_inlined && group.hints.role(function) != Role::NoInline;
                if let Some(signature) =
                    strictness.signature(function).filter(|it| !it.diverges && !is_excluded)
                {
                    found.targets[function] = Some(parameters.into());
                    candidates.push((Some(function), parameters, signature.strict.clone()));
                }
            });
            match expr {
                Expr::Join(join) => {
                    for point in &join.points {
                        found.targets[point.label] = Some(point.parameters[..].into());
                        let strict =
                            (0..point.parameters.len()).map(|index| strictness.is_strict(point.label, index));
                        candidates.push((None, &point.parameters, strict.collect()));
                    }
                }
                Expr::Let(variable, value, _) => {
                    if let Expr::Construct(constructor, _) = &**value {
                        found.built[*variable] = Some(constructor.clone());
                    }
                }
                _ => {}
            }
        });
        Walk { found: &mut found, globals, is_cold: false }.visit(&group.body, false);

        let all =
            || candidates.iter().flat_map(|(_, parameters, strict)| parameters.iter().copied().zip(strict));
        for (parameter, &is_strict) in all() {
            let usage = &mut found.usages[parameter];
            usage.is_used |= parameter.is_world;
            usage.is_needed |= usage.examined.is_some() && !is_strict && !parameter.is_evaluated;
        }
        found.propagate(all().map(|(parameter, _)| parameter).collect());
        for (function, parameters, strict) in &candidates {
            found.decide(parameters, strict, function.is_some_and(|function| found.escapes(function)));
        }
        found
    }

    pub fn of_parameters(&self, parameters: &[Var]) -> Vec<Parameter> {
        parameters.iter().map(|&parameter| self.decisions[parameter].clone()).collect()
    }

    pub fn may_split(&self, function: Var) -> bool {
        self.targets[function].is_some()
    }

    pub fn escapes(&self, function: Var) -> bool {
        self.usages[function].is_used
    }

    /// The constructor that the variable is bound to, or will be in the worker.
    pub fn constructor(&self, variable: Var) -> Option<&Con> {
        match &self.decisions[variable] {
            Parameter::Unpacked(constructor) => Some(constructor),
            _ => self.built[variable].as_ref(),
        }
    }

    fn propagate(&mut self, mut pending: Vec<Var>) {
        while let Some(parameter) = pending.pop() {
            let usage = self.usages[parameter].clone();
            spend(1 + usage.sources.len() as u64);
            for &source in &usage.sources {
                let old = &mut self.usages[source];
                let before = (old.is_used, old.is_needed, old.is_returned, old.examined.is_some());
                old.is_used |= usage.is_used;
                old.is_needed |= usage.is_needed;
                old.is_returned |= usage.is_returned;
                old.examined = old.examined.take().or_else(|| usage.examined.clone());
                if before != (old.is_used, old.is_needed, old.is_returned, old.examined.is_some()) {
                    pending.push(source);
                }
            }
        }
    }

    /// A parameter is unpacked if every caller builds it anyway; or else if it is sure to be evaluated, and
    /// the function would seldom have to build it again.
    fn decide(&mut self, parameters: &[Var], strict: &[bool], escapes: bool) {
        let mut count = parameters.len();
        for (&parameter, &is_strict) in parameters.iter().zip(strict) {
            let usage = &self.usages[parameter];
            let is_safe = is_strict || parameter.is_evaluated;
            let constructor = match (&usage.fresh, &usage.examined) {
                (Some(fresh), _) if usage.others == 0 && !escapes => Some(fresh),
                (Some(fresh), Some(examined))
                    if is_safe && fresh == examined && (usage.others <= 1 || !usage.is_needed) =>
                {
                    Some(fresh)
                }
                (_, Some(examined)) if is_safe && !usage.is_needed && !usage.is_returned => Some(examined),
                _ => None,
            };
            let fits = |it: &&Con| {
                (1..=MAX_FIELDS).contains(&it.arity()) && count + it.arity() <= MAX_PARAMETERS + 1
            };
            self.decisions[parameter] = match constructor.filter(fits) {
                _ if !usage.is_used => Parameter::Absent,
                Some(constructor) => {
                    count += constructor.arity() - 1;
                    Parameter::Unpacked(constructor.clone())
                }
                None => Parameter::Kept,
            };
        }
    }
}

/// Whether it is the only constructor of ordinary data, wherever it is met.
pub(super) fn is_product(constructor: &Constructor) -> bool {
    constructor.siblings == 1
        && !constructor.is_dictionary
        && !constructor.refines_types
        && !is_transient(constructor)
}

struct Walk<'a> {
    found: &'a mut Parameters,
    globals: &'a Globals<'a>,
    /// Whether the code at hand only makes an error, for which a product may as well be built again.
    is_cold: bool,
}

impl Walk<'_> {
    fn visit(&mut self, expr: &Expr, is_tail: bool) {
        spend(1);
        match expr {
            Expr::Var(variable) => {
                let usage = &mut self.found.usages[*variable];
                usage.is_used = true;
                usage.is_returned |= is_tail;
                usage.is_needed |= !is_tail && !self.is_cold;
            }
            Expr::Apply(function, arguments, _) => match **function {
                Expr::Var(variable) if self.call(variable, arguments) => {}
                _ => {
                    let was_cold = self.is_cold;
                    self.is_cold |= self.globals.never_returns(expr);
                    expr.for_each_child(&mut |child| self.visit(child, false));
                    self.is_cold = was_cold;
                }
            },
            Expr::Jump(label, arguments) => drop(self.call(*label, arguments)),
            Expr::Construct(constructor, fields) => {
                for field in fields.iter() {
                    self.visit(field, is_tail && is_action_result(constructor));
                }
            }
            Expr::Case(case) => {
                let product = first_constructor(case).filter(|constructor| is_product(constructor));
                match case.scrutinee {
                    Expr::Var(variable) if product.is_some() || case.arms.is_empty() => {
                        let usage = &mut self.found.usages[variable];
                        usage.is_used = true;
                        usage.examined = usage.examined.take().or_else(|| product.cloned());
                    }
                    _ => self.visit(&case.scrutinee, false),
                }
                for body in branches(case) {
                    self.visit(body, is_tail);
                }
            }
            Expr::Lambda(_, body) => self.visit(body, true),
            Expr::Let(_, value, body) => {
                self.visit(value, false);
                self.visit(body, is_tail);
            }
            Expr::Letrec(bindings, body) => {
                for (_, value) in bindings.iter() {
                    self.visit(value, false);
                }
                self.visit(body, is_tail);
            }
            Expr::Join(_) | Expr::Run(..) => expr.for_each_child(&mut |body| self.visit(body, is_tail)),
            _ => expr.for_each_child(&mut |child| self.visit(child, false)),
        }
    }

    /// Gives false, and does nothing, unless it is a saturated call of something that may be split.
    fn call(&mut self, target: impl Key, arguments: &[Expr]) -> bool {
        let Some(parameters) = self.found.targets[target].clone().filter(|it| it.len() <= arguments.len())
        else {
            return false;
        };
        for (&parameter, argument) in parameters.iter().zip(arguments) {
            let fresh = match argument {
                Expr::Var(variable) if *variable == parameter => continue,
                Expr::Var(variable) => {
                    self.found.usages[parameter].sources.push(*variable);
                    self.found.built[*variable].clone()
                }
                _ => {
                    self.visit(argument, false);
                    if let Expr::Construct(constructor, _) = argument {
                        Some(constructor.clone())
                    } else {
                        None
                    }
                }
            };
            let usage = &mut self.found.usages[parameter];
            match fresh {
                Some(fresh) if usage.fresh.as_ref().is_none_or(|other| *other == fresh) => {
                    usage.fresh = Some(fresh)
                }
                _ => usage.others += 1,
            }
        }
        for surplus in arguments[parameters.len()..].iter() {
            self.visit(surplus, false);
        }
        true
    }
}
