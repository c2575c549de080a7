//! What fills the heap, for the message that says that it is full.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::space::node_words;
use super::{Heap, Roots};
use crate::code::{Code, RoutineRef};
use crate::memory::Address;
use crate::node::{Function, Thunk};
use crate::value::Value;
use crate::word::{Tag, WORD};

impl Heap {
    /// The bytes that each kind of node takes, most first.
    ///
    /// # Safety
    /// A major collection has just ended, and the roots are those that it had.
    pub unsafe fn census(&self, roots: &Roots) -> Vec<(String, usize)> {
        let code = roots.code;
        // Nodes have no headers, so each is counted through the first pointer to it.
        let mut seen_old = vec![0u64; self.old.words().div_ceil(64)];
        let mut seen_elsewhere = FxHashSet::default();
        let mut kinds: FxHashMap<u64, (Value, usize)> = FxHashMap::default();
        let mut count = |word: Address| {
            // SAFETY: it is given only words of nodes and live slots.
            let value = unsafe { word.read() };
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
                // SAFETY: all that a major collection has kept is whole.
                let (value, words) = unsafe { (Value::from_word(value), node_words(value, code)) };
                let digits = value.as_integer().map_or(0, |number| size_of_val(number.as_sign_words().1));
                let header = routine(value).map_or(value.tag().word(), |routine| routine.header());
                kinds.entry(header.with_tag(value.tag()).0).or_insert((value, 0)).1 += words * WORD + digits;
            }
        };
        // SAFETY: the caller's promise.
        unsafe {
            let nodes = self.old.scan().chain(self.survivors.scan()).chain(self.large_elements());
            for word in nodes.chain(code.cafs().map(|caf| caf.address())) {
                count(word);
            }
            for frame in roots.stack.frames(roots.top) {
                frame.for_each_live(code, |slot| count(frame.frame.slot(slot)));
            }
        }

        let mut named: FxHashMap<String, usize> = FxHashMap::default();
        for (example, bytes) in kinds.into_values() {
            *named.entry(describe(example, code)).or_default() += bytes;
        }
        named.insert("the stack".to_owned(), roots.stack.depth(roots.top.frame) * WORD);
        let mut census: Vec<_> = named.into_iter().collect();
        census.sort_unstable_by(|a, b| (Reverse(a.1), &a.0).cmp(&(Reverse(b.1), &b.0)));
        census
    }
}

fn routine(value: Value) -> Option<RoutineRef> {
    Function::of(value).map(Function::routine).or_else(|| Thunk::of(value)?.routine())
}

fn describe(value: Value, code: &Code) -> String {
    if let Some(routine) = routine(value) {
        let kind = if value.is_thunk() { "thunks" } else { "partial applications" };
        return format!("{kind} of {}", code.name(routine));
    }
    let plural = match value.tag() {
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
