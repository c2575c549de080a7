//! What passes tell one another about the variables of a group.

use gmc_core::Var;
use gmc_enriched::Role;
use rustc_hash::{FxHashMap, FxHashSet};

/// What is known of some variables beyond their values.
#[derive(Default)]
pub(crate) struct Hints {
    roles: FxHashMap<Var, Role>,
    /// The variables that stand for the definitions which the group was made of.
    members: FxHashSet<Var>,
    workers: FxHashSet<Var>,
    /// The function that each saturated twin was made from, while calls are being redirected.
    originals: FxHashMap<Var, Var>,
}

impl Hints {
    pub fn role(&self, variable: Var) -> Role {
        self.roles.get(&variable).copied().unwrap_or_default()
    }

    pub fn set_role(&mut self, variable: Var, role: Role) {
        if role != Role::Plain {
            self.roles.insert(variable, role);
        }
    }

    pub fn add_member(&mut self, variable: Var) {
        self.members.insert(variable);
    }

    pub fn is_member(&self, variable: Var) -> bool {
        self.members.contains(&variable)
    }

    /// Records a split. A worker that has a wrapper must not be inlined back into it.
    pub fn split(&mut self, function: Var, worker: Var, has_wrapper: bool) {
        if has_wrapper || self.is_worker(function) {
            self.workers.insert(worker);
            self.set_role(worker, Role::NoInline);
        }
        self.set_role(function, Role::Inline);
    }

    fn is_worker(&self, variable: Var) -> bool {
        self.workers.contains(&variable)
    }

    /// Whether the source forbids inlining it.
    pub fn is_opaque(&self, variable: Var) -> bool {
        self.role(variable) == Role::NoInline && !self.is_worker(variable)
    }

    pub fn add_twin(&mut self, twin: Var, original: Var) {
        self.originals.insert(twin, original);
        self.set_role(twin, Role::NoInline);
    }

    pub fn original(&self, twin: Var) -> Option<Var> {
        self.originals.get(&twin).copied()
    }

    /// Lets the twins be inlined like any function.
    pub fn release_twins(&mut self) {
        let twins = std::mem::take(&mut self.originals);
        self.roles.retain(|variable, _| !twins.contains_key(variable));
    }
}
