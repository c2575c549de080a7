//! The types of the variables that the module binds.
//!
//! The resolver has made every name unique, so one flat table serves for all scopes.
//!
//! Under `MonoLocalBinds` a local binding is generalized only if it is *closed*: if all that it uses could
//! as well be at the top level. So each open variable has the level at which it was bound, and a group is
//! closed if it uses none from outside itself.

use gmc_enriched::Local;
use gmc_names::resolved::Name;
use gmc_source::Global;
use gmc_source::work::spend;
use rustc_hash::FxHashMap;

use crate::translation::AbstractionId;
use crate::ty::Type;

pub struct Variables {
    table: FxHashMap<Name, Variable>,
    /// The least level among the open variables that have been used since [`Variables::track_uses`].
    outermost_use: u32,
}

#[derive(Clone)]
pub struct Variable {
    pub ty: Type,
    pub reference: Reference,
    /// The level at which it was bound, unless it is closed.
    pub open_level: Option<u32>,
}

/// How a use of a variable is translated.
#[derive(Clone, Copy)]
pub enum Reference {
    Direct,
    /// Its group is being inferred, and it takes whatever dictionaries that turns out to have.
    Recursive(AbstractionId),
    /// Its pattern binding is being inferred, and within that it goes by this monomorphic name.
    Alias(Local),
}

/// What [`Variables::track_uses`] has put aside.
#[must_use]
pub struct OuterUses(u32);

impl Default for Variables {
    fn default() -> Variables {
        Variables { table: FxHashMap::default(), outermost_use: u32::MAX }
    }
}

impl Variables {
    pub fn bind(&mut self, name: Name, ty: Type, open_level: Option<u32>) {
        self.bind_as(name, ty, open_level, Reference::Direct);
    }

    pub fn bind_as(&mut self, name: Name, ty: Type, open_level: Option<u32>, reference: Reference) {
        spend(2);
        self.table.insert(name, Variable { ty, reference, open_level });
    }

    /// The error type for a variable whose binding had a mistake.
    pub fn type_of(&self, name: Name) -> Type {
        self.table.get(&name).map_or_else(Type::error, |variable| variable.ty.clone())
    }

    /// Looks a variable up for a use of it.
    pub fn use_variable(&mut self, name: Name) -> Option<Variable> {
        let variable = self.table.get(&name)?;
        self.outermost_use = self.outermost_use.min(variable.open_level.unwrap_or(u32::MAX));
        Some(variable.clone())
    }

    pub fn track_uses(&mut self) -> OuterUses {
        OuterUses(std::mem::replace(&mut self.outermost_use, u32::MAX))
    }

    /// Whether no open variable from below this level has been used since `outer` was put aside.
    pub fn is_closed_since(&mut self, outer: OuterUses, level: u32) -> bool {
        let is_closed = self.outermost_use >= level;
        self.outermost_use = self.outermost_use.min(outer.0);
        is_closed
    }

    pub fn globals(&self) -> impl Iterator<Item = (Global, &Type)> {
        self.table.iter().filter_map(|(name, variable)| match name {
            Name::Global(global) => Some((*global, &variable.ty)),
            Name::Local(_) => None,
        })
    }
}
