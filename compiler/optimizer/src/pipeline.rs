//! The order of the passes over one group.

use crate::group::Group;
use crate::knowledge::Globals;
use crate::options::{Options, Pass, Phase};
use crate::simplify::simplify;
use crate::strictness::Strictness;
use crate::{
    arity, call_arity, call_patterns, contify, eagerness, finish, float_in, full_laziness, known, peeling,
    saturate, worker_wrapper,
};

/// The simplifier seldom finds more after this many walks.
const MAX_SIMPLIFICATIONS: usize = 4;

/// Raising the arity of one function may show that of another.
const MAX_ARITY_ROUNDS: usize = 6;

/// Each round unpacks one more level of nested products.
const MAX_SPLITS: usize = 2;

pub(crate) struct Pipeline<'a> {
    pub group: &'a mut Group,
    pub globals: &'a Globals<'a>,
    pub options: &'a Options,
    pub phase: Phase,
    /// Whether the program calls the group at most once.
    pub runs_once: bool,
}

impl Pipeline<'_> {
    /// Gives what is known of the strictness of the result.
    pub fn run(mut self) -> Strictness {
        self.raise_arity();
        if self.phase == Phase::Late {
            self.take_streams_apart();
            let runs_once = self.runs_once;
            self.pass(Pass::FullLaziness, |group, globals| {
                full_laziness::float_out(group, globals, runs_once)
            });
        }
        self.simplify_and_raise_arity();
        self.group.hints.release_twins();
        let strictness = if self.phase == Phase::Late { self.late_passes() } else { Strictness::default() };
        finish::nest_operands(self.group, self.options.dialect);
        self.check("nesting");
        strictness
    }

    fn simplify_and_raise_arity(&mut self) {
        self.simplify();
        for _ in 0..MAX_ARITY_ROUNDS {
            if !self.raise_arity() && !self.pass(Pass::Saturation, saturate::local_functions) {
                break;
            }
            self.simplify();
        }
    }

    fn take_streams_apart(&mut self) {
        let mut has_streams = false;
        self.group.body.for_each_global(&mut |global| has_streams |= known::vector::waits(global.source));
        if has_streams {
            self.phase = Phase::Middle;
            self.simplify_and_raise_arity();
            self.phase = Phase::Late;
        }
    }

    fn late_passes(&mut self) -> Strictness {
        self.find_loops();
        for round in 0..MAX_SPLITS {
            let strictness = self.strictness();
            let is_stricter = self.call_by_value(&strictness);
            let has_split = self.pass(Pass::WorkerWrapper, |group, globals| {
                worker_wrapper::split(group, globals, &strictness)
            });
            if is_stricter || has_split {
                self.simplify();
                self.find_loops();
            }
            let has_specialized =
                round == 0 && self.pass(Pass::CallPatterns, |group, _| call_patterns::specialize(group));
            if has_specialized {
                self.simplify();
                self.find_loops();
            }
            if !has_split && !has_specialized {
                break;
            }
        }
        let strictness = self.strictness();
        self.call_by_value(&strictness);
        self.pass(Pass::CheapEagerness, |group, globals| {
            eagerness::speculate(group, globals, &strictness);
            true
        });
        self.pass(Pass::Peeling, |group, _| peeling::peel(group));
        // Inlining now would make thunks that no pass is left to remove.
        let options = self.options.without(Pass::Inlining);
        simplify(self.group, self.globals, &options, self.phase);
        self.check("the simplifier");
        self.pass(Pass::FloatIn, |group, _| float_in::float_in(group));
        strictness
    }

    fn simplify(&mut self) {
        for _ in 0..MAX_SIMPLIFICATIONS {
            let has_progressed = simplify(self.group, self.globals, self.options, self.phase);
            self.check("the simplifier");
            if !has_progressed {
                break;
            }
        }
    }

    fn raise_arity(&mut self) -> bool {
        self.pass(Pass::ArityRaising, arity::raise) | self.pass(Pass::ArityRaising, call_arity::expand)
    }

    fn find_loops(&mut self) {
        self.pass(Pass::FloatIn, |group, _| float_in::float_in(group));
        if self.pass(Pass::Contification, |group, _| contify::contify(group)) {
            self.simplify();
        }
    }

    fn strictness(&self) -> Strictness {
        if self.options.runs(Pass::Strictness) {
            Strictness::of(self.group, self.globals)
        } else {
            Strictness::default()
        }
    }

    fn call_by_value(&mut self, strictness: &Strictness) -> bool {
        self.pass(Pass::Strictness, |group, globals| strictness.evaluate_early(group, globals))
    }

    /// Runs the pass if it is on, and gives whether it changed anything.
    fn pass(&mut self, pass: Pass, run: impl FnOnce(&mut Group, &Globals) -> bool) -> bool {
        let has_changed = self.options.runs(pass) && run(self.group, self.globals);
        if has_changed {
            self.check(pass.name());
        }
        has_changed
    }

    fn check(&mut self, pass: &str) {
        if self.options.check {
            self.group.check(pass);
        }
    }
}
