//! A map from the variables or labels of one group, which are numbered densely.

use std::ops::{Index, IndexMut};

use gmc_core::{Label, Var};

/// Every key has the default value until it is given another.
#[derive(Default)]
pub(crate) struct Table<T> {
    values: Vec<T>,
    default: T,
}

pub(crate) trait Key: Copy {
    fn index(self) -> usize;
}

impl Key for Var {
    fn index(self) -> usize {
        self.id as usize
    }
}

impl Key for Label {
    fn index(self) -> usize {
        self.0 as usize
    }
}

impl<K: Key, T> Index<K> for Table<T> {
    type Output = T;

    fn index(&self, key: K) -> &T {
        self.values.get(key.index()).unwrap_or(&self.default)
    }
}

impl<K: Key, T: Default> IndexMut<K> for Table<T> {
    fn index_mut(&mut self, key: K) -> &mut T {
        if key.index() >= self.values.len() {
            self.values.resize_with(key.index() + 1, T::default);
        }
        &mut self.values[key.index()]
    }
}
