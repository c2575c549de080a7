//! Sets of types, in which a type is found without comparing it with every other.

use std::hash::{Hash, Hasher};

use gmc_source::work::spend;
use rustc_hash::{FxHashMap, FxHasher};

use super::{Fit, View};
use crate::ty::{Shape, Type};

/// Types that are distinct in one view, in the order of their insertion.
pub struct TypeSet<'a> {
    view: View<'a>,
    types: Vec<Type>,
    /// The positions of the types that have each hash.
    buckets: FxHashMap<u64, Vec<usize>>,
}

impl<'a> TypeSet<'a> {
    pub fn new(view: View<'a>) -> TypeSet<'a> {
        TypeSet { view, types: Vec::new(), buckets: FxHashMap::default() }
    }

    pub fn len(&self) -> usize {
        self.types.len()
    }

    fn has(&self, hash: u64, ty: &Type) -> bool {
        let mut positions = self.buckets.get(&hash).into_iter().flatten();
        positions.any(|&position| self.view.compare(&self.types[position], ty) == Fit::Yes)
    }

    pub fn contains(&self, ty: &Type) -> bool {
        !self.types.is_empty() && self.has(self.view.hash([ty]), ty)
    }

    /// Tells whether the type is new.
    pub fn insert(&mut self, ty: &Type) -> bool {
        let hash = self.view.hash([ty]);
        let is_new = !self.has(hash, ty);
        if is_new {
            self.buckets.entry(hash).or_default().push(self.types.len());
            self.types.push(ty.clone());
        }
        is_new
    }

    pub fn into_vec(self) -> Vec<Type> {
        self.types
    }
}

impl View<'_> {
    /// A number that is the same for types that compare equal. It looks only at the first parts of a
    /// large type.
    pub fn hash<'t>(&self, types: impl IntoIterator<Item = &'t Type>) -> u64 {
        const MAX_PARTS: u32 = 64;
        let mut hasher = FxHasher::default();
        for ty in types {
            self.hash_parts(ty, &mut hasher, &mut { MAX_PARTS });
        }
        hasher.finish()
    }

    fn hash_parts(&self, ty: &Type, hasher: &mut FxHasher, parts_left: &mut u32) {
        let Some(fewer) = parts_left.checked_sub(1) else { return };
        *parts_left = fewer;
        spend(1);
        let ty = self.whnf(ty);
        match ty.shape() {
            Shape::Constructor(name) | Shape::Family(name, _) => name.hash(hasher),
            Shape::Bound(variable) => variable.hash(hasher),
            Shape::Rigid(rigid, _) => rigid.hash(hasher),
            Shape::Meta(meta) => meta.hash(hasher),
            _ => {}
        }
        if let Some((function, argument)) = ty.split_application() {
            self.hash_parts(&function, hasher, parts_left);
            self.hash_parts(&argument, hasher, parts_left);
        }
    }
}
