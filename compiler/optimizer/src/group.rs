//! A group of mutually recursive definitions, packed into one expression, so that no pass needs to tell
//! top-level functions from local ones.
//!
//! ```text
//! even = λn. … odd …     ⇔    letrec even = λn. … odd …, odd = λn. … even …
//! odd  = λn. … even …         in results(even, even, odd, odd)
//! ```
//!
//! The lets that the expression begins with are its *spine*, and become definitions again. Each export is
//! mentioned twice, so that it is never taken to be used once.

use gmc_core::{Definition, Expr, Name, Renaming, Supply, Var};
use gmc_enriched::Role;
use rustc_hash::FxHashMap;

use crate::forms::{Binding, peel_lets};
use crate::hints::Hints;
use crate::occurrence::Occurrences;

pub(crate) struct Group {
    pub body: Expr,
    pub supply: Supply,
    pub hints: Hints,
    /// The size of the code that may still be copied into it.
    pub fuel: usize,
    /// Its first member, after which new definitions are named.
    pub name: Name,
    exports: Vec<Name>,
}

/// A definition on its way into a group.
pub(crate) struct Member {
    pub definition: Definition,
    /// Whether anything outside the group mentions it.
    pub is_exported: bool,
}

/// A definition on its way out of a group.
pub(crate) struct Unpacked {
    pub definition: Definition,
    /// The variable that stood for it, unless it is only another name for something.
    pub variable: Option<Var>,
    pub recursion: Recursion,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Recursion {
    None,
    /// It calls itself, and is alone in its cycle.
    Direct,
    /// It is in a cycle that another member breaks.
    Broken,
    /// It breaks a cycle of several members.
    Breaker,
}

/// Inlining may add this much to any group, and [`FUEL_PER_NODE`] more for each of its nodes.
const BASE_FUEL: usize = 4000;
const FUEL_PER_NODE: usize = 30;

impl Group {
    /// Packs at least one member, of which at least one is exported.
    pub fn pack(members: Vec<Member>) -> Group {
        let (mut supply, mut hints) = (Supply::default(), Hints::default());
        let names = members.iter().map(|member| member.definition.name);
        let variables: FxHashMap<Name, Var> =
            names.map(|name| (name, supply.variable(name.local()))).collect();
        let name = members[0].definition.name;
        let (mut bindings, mut exports, mut nodes) = (Vec::new(), Vec::new(), 0);
        for Member { definition: Definition { name, mut body, role }, is_exported } in members {
            let variable = variables[&name];
            Renaming::default().apply(&mut body, &mut supply);
            body.rewrite(&mut |expr| {
                nodes += 1;
                if let Expr::Global(global) = expr
                    && let Some(&variable) = variables.get(global)
                {
                    *expr = Expr::Var(variable);
                }
            });
            hints.set_role(variable, role);
            hints.add_member(variable);
            exports.extend(is_exported.then_some(name));
            bindings.push((variable, body));
        }
        let results = exports.iter().flat_map(|name| [variables[name]; 2]).map(Expr::Var).collect();
        let body = Expr::letrec(bindings, Expr::Results(results));
        Group { body, supply, hints, fuel: BASE_FUEL + FUEL_PER_NODE * nodes, name, exports }
    }

    /// Gives each binding of the spine a name: that of an export, or else one from `new_name`.
    pub fn unpack(mut self, mut new_name: impl FnMut(Name, Var) -> Name) -> Vec<Unpacked> {
        let occurrences = Occurrences::of(&mut self.body, &self.hints);
        let mut spine = Vec::new();
        let Expr::Results(results) = peel_lets(self.body, &mut spine) else {
            unreachable!("a pass has changed the spine of {}", self.name)
        };
        let mut names = FxHashMap::default();
        let mut parts = Vec::new();
        for (name, result) in self.exports.into_iter().zip(results.into_iter().step_by(2)) {
            match result {
                Expr::Var(variable) if !names.contains_key(&variable) => drop(names.insert(variable, name)),
                body => {
                    let definition = Definition { name, body, role: Role::Plain };
                    parts.push(Unpacked { definition, variable: None, recursion: Recursion::None });
                }
            }
        }
        let aliases = parts.len();
        for (variable, body, recursion) in
            spine.into_iter().flat_map(|binding| members(binding, &occurrences))
        {
            let name = *names.entry(variable).or_insert_with(|| new_name(self.name, variable));
            let definition = Definition { name, body, role: self.hints.role(variable) };
            parts.push(Unpacked { definition, variable: Some(variable), recursion });
        }
        parts.rotate_left(aliases);
        for part in &mut parts {
            part.definition.body.rewrite(&mut |expr| {
                if let Expr::Var(variable) = expr
                    && let Some(&name) = names.get(variable)
                {
                    *expr = Expr::Global(name);
                }
            });
            // Numbered as in the group, its variables would need tables as large as the group's.
            Renaming::default().apply(&mut part.definition.body, &mut Supply::default());
        }
        parts
    }

    /// The bindings of the spine.
    pub fn spine(&mut self) -> Vec<(Var, &mut Expr)> {
        spine(&mut self.body)
    }

    /// Adds bindings to the spine, which they and its own may all mention.
    pub fn add_to_spine(&mut self, mut bindings: Vec<(Var, Expr)>) {
        let mut spine = Vec::new();
        let exports = peel_lets(self.body.take(), &mut spine);
        bindings.extend(spine.into_iter().flat_map(Binding::into_lets));
        self.body = Expr::letrec(bindings, exports);
    }

    /// Panics if a pass has broken an invariant of core.
    pub fn check(&mut self, pass: &str) {
        let body = Expr::Lambda(vec![self.supply.world()], Box::new(self.body.clone()));
        let definition = Definition { name: self.name, body, role: Role::Plain };
        if let Err(violation) = gmc_core::check(&definition) {
            panic!("after {pass}: {violation}\n{definition}");
        }
    }
}

/// The bindings of the lets that the expression begins with.
pub(crate) fn spine(mut expr: &mut Expr) -> Vec<(Var, &mut Expr)> {
    let mut bindings = Vec::new();
    loop {
        expr = match expr {
            Expr::Let(variable, value, body) => {
                bindings.push((*variable, &mut **value));
                body
            }
            Expr::Letrec(group, body) => {
                bindings.extend(group.iter_mut().map(|(variable, value)| (*variable, value)));
                body
            }
            _ => return bindings,
        }
    }
}

fn members(binding: Binding, occurrences: &Occurrences) -> Vec<(Var, Expr, Recursion)> {
    match binding {
        Binding::Let(variable, value) => vec![(variable, value, Recursion::None)],
        Binding::Letrec(group) => {
            let breaker = if group.len() == 1 { Recursion::Direct } else { Recursion::Breaker };
            let recursion =
                |variable| if occurrences.get(variable).breaks_loop { breaker } else { Recursion::Broken };
            group.into_iter().map(|(variable, value)| (variable, value, recursion(variable))).collect()
        }
        _ => Vec::new(),
    }
}
