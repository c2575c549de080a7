//! The heap checker, which runs after every collection under `--gc-stress`.
//!
//! A failure here is a bug in the machine, never in the program, so it panics.
//!
//! # Safety
//! Every `unsafe fn` requires that a collection has just ended, and the roots are those that it had.
#![allow(unsafe_op_in_unsafe_fn, reason = "all of it reads raw nodes, under the one condition above")]

use rustc_hash::FxHashSet;

use super::space::node_words;
use super::{Heap, Roots};
use crate::code::Code;
use crate::memory::Address;
use crate::node::Array;
use crate::value::Value;
use crate::word::{Tag, Word};

impl Heap {
    pub(super) unsafe fn check(&self, roots: &Roots) {
        let code = roots.code;
        let blocks: FxHashSet<Address> = self.large.iter().map(|block| block.node()).collect();
        let remembered: FxHashSet<Address> = self.remembered.iter().copied().collect();
        let check_old = |word: Address| {
            let value = word.read();
            self.check_word(value, code, &blocks);
            let is_young = value.is_pointer() && self.young_span.holds(value);
            assert!(
                !is_young || remembered.contains(&word),
                "an old node points to a young one unremembered"
            );
        };
        for word in self.old.scan().chain(self.large_elements()).chain(code.cafs().map(|caf| caf.address())) {
            check_old(word);
        }
        for word in self.survivors.scan() {
            self.check_word(word.read(), code, &blocks);
        }
        let mut under_watermark = false;
        for frame in roots.stack.frames(roots.top) {
            under_watermark |= frame.is_under_watermark;
            frame.for_each_live(code, |slot| {
                let word = frame.frame.slot(slot);
                assert!(!word.read().is_header(), "a header is on the stack");
                if under_watermark { check_old(word) } else { self.check_word(word.read(), code, &blocks) }
            });
        }
    }

    unsafe fn check_word(&self, value: Word, code: &Code, blocks: &FxHashSet<Address>) {
        assert_ne!(value.tag(), Tag::FORWARD, "a forwarding address survived the collection");
        if !value.is_pointer() {
            return;
        }
        let node = value.address();
        let Some(space) = [self.old, self.survivors].into_iter().find(|space| space.span().holds(value))
        else {
            let is_in_place = match value.tag() {
                Tag::BYTES | Tag::ARRAY => blocks.contains(&node),
                _ if self.young_span.holds(value) => false,
                Tag::CONSTANT_BYTES | Tag::WIDE_INT | Tag::BIG_INT | Tag::BOXED_DOUBLE => {
                    node.read().tag() == Tag::RAW
                }
                _ => (value.is_thunk() || value.is_function()) && code.has_routine_at(node),
            };
            return assert!(is_in_place, "{value:x?} points outside the heap");
        };
        let first = node.read();
        let is_well_headed = match value.tag() {
            Tag::BYTES | Tag::WIDE_INT | Tag::BIG_INT | Tag::BOXED_DOUBLE => first.tag() == Tag::RAW,
            Tag::ARRAY => first.is_small(),
            _ if value.is_function() => first.tag() == Tag::CODE,
            _ if value.is_thunk() => first.tag() != Tag::RAW,
            _ => !first.is_header(),
        };
        assert!(is_well_headed, "{value:x?} points to {first:x?}");
        assert!(node.plus(node_words(value, code)) <= space.next, "{value:x?} reaches past its space");
    }

    /// The words of large arrays that hold values. Those start with their length, and byte arrays with a header.
    pub(super) unsafe fn large_elements(&self) -> impl Iterator<Item = Address> {
        let nodes = self.large.iter().map(|block| block.node()).filter(|node| node.read().is_small());
        let arrays = nodes.map(|node| Array::assume(Value::from_word(node.tagged(Tag::ARRAY))));
        arrays.flat_map(|array| (0..array.length()).map(move |index| array.elements().plus(index)))
    }
}
