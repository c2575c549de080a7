//! Watching a run one G-code instruction at a time.
//!
//! A [`View`] shows the machine's real stack and heap. It differs from the textbook in one way: the redex
//! becomes a black hole under an update frame when it is entered, so a rooted supercombinator's root is a
//! new hole, and the update frame overwrites the redex once the value is known.

use std::marker::PhantomData;
use std::ops::ControlFlow;

use dashu_int::IBig;
use gmachine_bytecode::{ConstructorId, GlobalId, Label, Verified};

use crate::code::{Location, RoutineKind, RoutineRef};
use crate::heap::{Array, Bytes};
use crate::operations::Fixed;
use crate::runtime::Runtime;
use crate::stack;
use crate::value::{Tag, Value};

pub trait Observer {
    /// Called before each instruction. `Break` ends the run with `RunError::Interrupted`.
    fn step(&mut self, view: &View<'_>) -> ControlFlow<()>;
}

/// How much an observer wants to see.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Every stack looks empty, and the program keeps no more alive than it does unobserved.
    Places,
    /// Every slot of the G-machine's stack is kept.
    Stacks,
}

/// The machine just before an instruction.
pub struct View<'a> {
    runtime: &'a Runtime,
}

/// What a slot or a field holds.
#[derive(Clone, Copy)]
pub struct Item<'a>(Value, PhantomData<&'a Runtime>);

/// An entry of the dump.
pub enum Frame<'a> {
    /// A supercombinator that waits in an instruction, and its stack, top first.
    Code { global: GlobalId, at: Label, stack: Vec<Item<'a>> },
    /// The thunk that the next value overwrites.
    Update(Item<'a>),
    /// The arguments that the next value is applied to.
    Arguments(Vec<Item<'a>>),
    /// An exception handler.
    Catch(Item<'a>),
}

/// An item, one level deep. Fields and arguments come first to last.
pub enum Node<'a> {
    Integer(IBig),
    Double(f64),
    Constructor(ConstructorId, Vec<Item<'a>>),
    /// A supercombinator with too few arguments, perhaps none.
    Function(GlobalId, Vec<Item<'a>>),
    /// A suspended call, or an unevaluated CAF.
    Thunk(GlobalId, Vec<Item<'a>>),
    Application {
        function: Item<'a>,
        argument: Item<'a>,
    },
    Selection {
        constructor: ConstructorId,
        field: u32,
        subject: Item<'a>,
    },
    /// A thunk of the machine's own, such as the rest of a `string.unpack`.
    Builtin(String, Vec<Item<'a>>),
    Indirection(Item<'a>),
    Hole,
    BlackHole,
    /// A thunk that raises this exception.
    Raised(Item<'a>),
    Cell(Item<'a>),
    /// The length, and at most [`Node::MOST_ELEMENTS`] elements.
    Array(usize, Vec<Item<'a>>),
    /// The length, and at most [`Node::MOST_ELEMENTS`] bytes.
    Bytes(usize, Vec<u8>),
}

impl Node<'_> {
    pub const MOST_ELEMENTS: usize = 64;
}

impl<'a> View<'a> {
    pub(crate) fn new(runtime: &'a Runtime) -> View<'a> {
        View { runtime }
    }

    pub fn program(&self) -> &'a Verified {
        self.runtime.code.verified()
    }

    /// The instruction that is about to run.
    pub fn place(&self) -> (GlobalId, Label) {
        self.runtime.code.site(self.runtime.top_frame().site).origin.unwrap_or_default()
    }

    /// The running supercombinator's stack, top first.
    pub fn stack(&self) -> Vec<Item<'a>> {
        self.slots(self.runtime.top_frame())
    }

    /// Grows with each call and shrinks with each return. A tail call keeps it.
    pub fn depth(&self) -> usize {
        self.runtime.state.stack.depth(self.runtime.state.frame)
    }

    /// The frames that wait, innermost first, each with its [`depth`](View::depth).
    pub fn dump(&self) -> impl Iterator<Item = (usize, Frame<'a>)> {
        let (code, stack) = (&self.runtime.code, &self.runtime.state.stack);
        stack.callers(self.runtime.state.frame).filter_map(move |frame| {
            let entry = if let Some(thunk) = frame.updatee() {
                Frame::Update(item(thunk))
            } else if frame.site == Fixed::Catch.site() {
                Frame::Catch(item(frame.base.get(0)))
            } else if frame.site == Fixed::ApplyRest.site() {
                let mut arguments = Vec::new();
                frame.for_each_live(code, |word| arguments.push(item(word.get(0))));
                arguments.reverse();
                Frame::Arguments(arguments)
            } else {
                let (global, at) = code.site(frame.site).origin?;
                Frame::Code { global, at, stack: self.slots(frame) }
            };
            Some((stack.depth(frame.base), entry))
        })
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.runtime.state.heap.allocated_bytes()
    }

    pub fn collections(&self) -> u64 {
        self.runtime.state.heap.totals.collections
    }

    /// A number for the node that stays the same through collections. A value without a node has none.
    pub fn identity(&self, Item(value, _): Item<'a>) -> Option<u64> {
        value.is_pointer().then(|| self.runtime.state.heap.identity(value))
    }

    /// The supercombinator whose own node this is: a function without arguments, or a CAF in any state.
    pub fn global(&self, Item(value, _): Item<'a>) -> Option<GlobalId> {
        let is_global = value.is_pointer() && self.runtime.code.has_routine_at(value.address());
        match is_global.then(|| RoutineRef::of(value).kind()) {
            Some(RoutineKind::Global(global)) => Some(global),
            _ => None,
        }
    }

    pub fn node(&self, Item(value, _): Item<'a>) -> Node<'a> {
        let words = |first: usize, count: usize| {
            (first..first + count).map(move |word| item(value.address().get(word)))
        };
        if let Some(integer) = value.as_integer() {
            return Node::Integer(integer.into_owned());
        } else if let Some(double) = value.as_double() {
            return Node::Double(double);
        } else if let Some(constructor) = value.as_constructor() {
            return Node::Constructor(
                constructor,
                words(0, self.program()[constructor].arity as usize).rev().collect(),
            );
        } else if let Some(array) = Array::of(value) {
            return Node::Array(array.length(), words(1, array.length().min(Node::MOST_ELEMENTS)).collect());
        } else if let Some(bytes) = Bytes::of(value) {
            return Node::Bytes(
                bytes.length(),
                bytes.contents().iter().copied().take(Node::MOST_ELEMENTS).collect(),
            );
        }
        let first = value.address().get(0);
        match first {
            _ if value.tag() == Tag::REF => Node::Cell(item(first)),
            _ if !first.is_header() => Node::Indirection(item(first)),
            Value::HOLE => Node::Hole,
            Value::RAISED => Node::Raised(item(value.address().get(1))),
            _ if first.tag() != Tag::CODE => Node::BlackHole,
            _ => {
                let routine = RoutineRef::of(first);
                let held = routine.arity() - if value.is_thunk() { 0 } else { value.detail() };
                let arguments: Vec<_> = words(1, held).rev().collect();
                match routine.kind() {
                    RoutineKind::Global(global) if value.is_thunk() => Node::Thunk(global, arguments),
                    RoutineKind::Global(global) => Node::Function(global, arguments),
                    RoutineKind::Application => {
                        Node::Application { function: arguments[0], argument: arguments[1] }
                    }
                    RoutineKind::Selector { constructor, field, .. } => {
                        Node::Selection { constructor, field, subject: arguments[0] }
                    }
                    _ => Node::Builtin(self.runtime.code.name(routine).into_owned(), arguments),
                }
            }
        }
    }

    fn slots(&self, frame: stack::Frame) -> Vec<Item<'a>> {
        let site = self.runtime.code.site(frame.site);
        let read = |location: &Location| match *location {
            Location::Slot(slot) => site.live.contains(slot).then(|| frame.base.get(slot.index())),
            Location::Constant(value) => Some(value),
            // Whatever an observer can see counts as used, and so is never raw.
            Location::Raw(_) => None,
        };
        site.stack.iter().rev().filter_map(read).map(item).collect()
    }
}

fn item<'a>(value: Value) -> Item<'a> {
    Item(value, PhantomData)
}
