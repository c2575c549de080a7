//! The heap checker, which runs after every collection under `--gc-stress`.
//!
//! A failure here is a bug in the machine, never in the program, so it panics.

use rustc_hash::FxHashSet;

use super::scavenge::object_words;
use super::{Array, Heap, Roots};
use crate::code::Code;
use crate::memory::Address;
use crate::value::{Tag, Value};

impl Heap {
    pub(super) fn check(&self, roots: &Roots) {
        let code = roots.code;
        let blocks: FxHashSet<Address> = self.large.iter().map(|block| block.node()).collect();
        let remembered: FxHashSet<Address> = self.remembered.iter().copied().collect();
        let check_old = |word: Address| {
            let value = word.get(0);
            self.check_word(value, code, &blocks);
            let is_young = value.is_pointer() && self.young_span.holds(value);
            assert!(
                !is_young || remembered.contains(&word),
                "an old node points to a young one unremembered"
            );
        };
        self.old.scan().for_each(check_old);
        self.large_arrays().flat_map(|array| array.elements()).for_each(check_old);
        code.cafs().map(|caf| caf.address()).for_each(check_old);
        self.survivors.scan().for_each(|word| self.check_word(word.get(0), code, &blocks));
        let mut under_watermark = false;
        for frame in roots.stack.frames(roots.top) {
            under_watermark |= frame.is_under_watermark;
            frame.for_each_live(code, |word| {
                assert!(!word.get(0).is_header(), "a header is on the stack");
                if under_watermark { check_old(word) } else { self.check_word(word.get(0), code, &blocks) }
            });
        }
    }

    fn check_word(&self, value: Value, code: &Code, blocks: &FxHashSet<Address>) {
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
                    node.get(0).tag() == Tag::RAW
                }
                _ => (value.is_thunk() || value.is_function()) && code.has_routine_at(node),
            };
            return assert!(is_in_place, "{value:x?} points outside the heap");
        };
        let first = node.get(0);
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

    /// Large byte arrays start with a header, and large arrays with their length.
    pub(super) fn large_arrays(&self) -> impl Iterator<Item = Array> {
        let nodes = self.large.iter().map(|block| block.node());
        nodes.filter(|node| node.get(0).is_small()).map(|node| Array(Value::pointer(node, Tag::ARRAY)))
    }
}

impl Array {
    pub(super) fn elements(self) -> impl Iterator<Item = Address> {
        (1..=self.length()).map(move |index| self.0.address().plus(index))
    }
}

/// The size of the node that a pointer points to.
pub(super) fn node_words(value: Value, code: &Code) -> usize {
    match value.as_constructor() {
        Some(constructor) => code.field_counts()[constructor.index()].into(),
        None if value.is_thunk() => 1 + value.detail(),
        None => object_words(value),
    }
}
