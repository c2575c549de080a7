//! What fills the heap, for the message that says that it is full.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::check::node_words;
use super::{Heap, Roots};
use crate::code::{Code, RoutineRef};
use crate::memory::{Address, WORD};
use crate::value::{Tag, Value};

impl Heap {
    /// The bytes that each kind of node takes, most first. It must follow a major collection.
    pub fn census(&self, roots: &Roots) -> Vec<(String, usize)> {
        let code = roots.code;
        // Nodes have no headers, so each is counted through the first pointer to it.
        let mut seen_old = vec![0u64; self.old.words().div_ceil(64)];
        let mut seen_elsewhere = FxHashSet::default();
        let mut kinds: FxHashMap<u64, (Value, usize)> = FxHashMap::default();
        let mut count = |word: Address| {
            let value = word.get(0);
            let is_new = if !value.is_pointer() {
                false
            } else if self.old.span().holds(value) {
                let index = value.address().words_since(self.old.start);
                let (bits, bit) = (&mut seen_old[index / 64], 1 << (index % 64));
                std::mem::replace(bits, *bits | bit) & bit == 0
            } else {
                seen_elsewhere.insert(value.address())
            };
            if is_new {
                let digits = value.as_integer().map_or(0, |number| size_of_val(number.as_sign_words().1));
                kinds.entry(kind(value)).or_insert((value, 0)).1 += node_words(value, code) * WORD + digits;
            }
        };
        self.old.scan().chain(self.survivors.scan()).for_each(&mut count);
        self.large_arrays().flat_map(|array| array.elements()).for_each(&mut count);
        code.cafs().map(|caf| caf.address()).for_each(&mut count);
        roots.stack.frames(roots.top).for_each(|frame| frame.for_each_live(code, &mut count));

        let mut named: FxHashMap<String, usize> = FxHashMap::default();
        for (example, bytes) in kinds.into_values() {
            *named.entry(describe(example, code)).or_default() += bytes;
        }
        named.insert("the stack".to_owned(), roots.stack.depth(roots.top.base) * WORD);
        let mut census: Vec<_> = named.into_iter().collect();
        census.sort_unstable_by(|a, b| (Reverse(a.1), &a.0).cmp(&(Reverse(b.1), &b.0)));
        census
    }
}

/// The same for nodes that have the same description.
fn kind(value: Value) -> u64 {
    let first = value.address().get(0);
    if first.tag() == Tag::CODE { first.with_tag(value.tag()).0 } else { value.tag().0.into() }
}

fn describe(value: Value, code: &Code) -> String {
    let first = value.address().get(0);
    let plural = match value.tag() {
        _ if first.tag() == Tag::CODE => {
            let kind = if value.is_thunk() { "thunks" } else { "partial applications" };
            return format!("{kind} of {}", code.name(RoutineRef::of(first)));
        }
        Tag::BYTES | Tag::CONSTANT_BYTES => "byte arrays",
        Tag::ARRAY => "arrays",
        Tag::REF => "mutable cells",
        Tag::WIDE_INT | Tag::BIG_INT => "large integers",
        Tag::BOXED_DOUBLE => "doubles",
        _ => match value.as_constructor() {
            Some(constructor) => return format!("constructor {}", code.constructor_name(constructor)),
            None => "thunks under evaluation",
        },
    };
    plural.to_owned()
}
