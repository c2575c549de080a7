//! Watching a run one G-code instruction at a time.
//!
//! A [`View`] shows the machine's real stack and heap. It differs from the textbook in one way: the redex
//! becomes a black hole under an update frame when it is entered, so a rooted supercombinator's root is a
//! new hole, and the update frame overwrites the redex once the value is known.
#![allow(unsafe_code)]

use std::marker::PhantomData;
use std::ops::ControlFlow;

use dashu_int::IBig;
use gmachine_bytecode::{ConstructorId, GlobalId, Label, Verified};

use crate::code::{Code, Fixed, Location, RoutineKind, RoutineRef};
use crate::heap::Heap;
use crate::node::{Array, Bytes, Cell, Constructor, Function, Thunk};
use crate::stack::frame::CatchFrame;
use crate::stack::{Stack, StoppedFrame};
use crate::value::Value;
use crate::word::Word;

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
    code: &'a Code,
    heap: &'a Heap,
    stack: &'a Stack,
    top: StoppedFrame,
    brand: Brand<'a>,
}

/// Makes a lifetime invariant, so that an item can be shown only to the view that it came from.
type Brand<'a> = PhantomData<fn(&'a ()) -> &'a ()>;

/// What a slot or a field holds.
#[derive(Clone, Copy)]
pub struct Item<'a>(Value, Brand<'a>);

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
    /// # Safety
    /// These are the parts of one machine, and `top` is the frame at which it has stopped.
    pub(crate) unsafe fn new(
        code: &'a Code,
        heap: &'a Heap,
        stack: &'a Stack,
        top: StoppedFrame,
    ) -> View<'a> {
        View { code, heap, stack, top, brand: PhantomData }
    }

    pub fn program(&self) -> &'a Verified {
        self.code.verified()
    }

    /// The instruction that is about to run.
    pub fn place(&self) -> (GlobalId, Label) {
        self.code.site(self.top.site).origin.unwrap_or_default()
    }

    /// The running supercombinator's stack, top first.
    pub fn stack(&self) -> Vec<Item<'a>> {
        // SAFETY: it is this machine's frame.
        unsafe { self.slots(self.top) }
    }

    /// Grows with each call and shrinks with each return. A tail call keeps it.
    pub fn depth(&self) -> usize {
        self.stack.depth(self.top.frame)
    }

    /// The frames that wait, innermost first, each with its [`depth`](View::depth).
    pub fn dump(&self) -> impl Iterator<Item = (usize, Frame<'a>)> {
        // SAFETY: the machine is borrowed, so it stays where it has stopped.
        let callers = unsafe { self.stack.frames(self.top) }.skip(1);
        callers.filter_map(move |stopped| {
            // SAFETY: each is one of its frames.
            Some((self.stack.depth(stopped.frame), unsafe { self.entry(stopped) }?))
        })
    }

    /// # Safety
    /// The frame is one of this machine's.
    unsafe fn entry(&self, stopped: StoppedFrame) -> Option<Frame<'a>> {
        // SAFETY: the caller's promise, and each kind is read only as what its site says that it is.
        unsafe {
            Some(match stopped.kind() {
                Some(Fixed::Catch) => Frame::Catch(item(stopped.frame.get(CatchFrame::HANDLER))),
                Some(Fixed::ApplyRest) => {
                    let mut arguments = Vec::new();
                    stopped.for_each_live(self.code, |slot| arguments.push(item(stopped.frame.get(slot))));
                    arguments.reverse();
                    Frame::Arguments(arguments)
                }
                Some(_) => Frame::Update(item(stopped.updatee()?.value())),
                None => {
                    let (global, at) = self.code.site(stopped.site).origin?;
                    Frame::Code { global, at, stack: self.slots(stopped) }
                }
            })
        }
    }

    pub fn allocated_bytes(&self) -> u64 {
        self.heap.allocated_bytes()
    }

    pub fn collections(&self) -> u64 {
        self.heap.totals.collections
    }

    /// A number for the node that stays the same through collections. A value without a node has none.
    pub fn identity(&self, Item(value, _): Item<'a>) -> Option<u64> {
        value.is_pointer().then(|| self.heap.identity(value))
    }

    /// The supercombinator whose own node this is: a function without arguments, or a CAF in any state.
    pub fn global(&self, Item(value, _): Item<'a>) -> Option<GlobalId> {
        let is_global = value.is_pointer() && self.code.has_routine_at(value.address());
        // SAFETY: it points to the node of a routine.
        match is_global.then(|| unsafe { RoutineRef::of(value.word()) }.kind()) {
            Some(RoutineKind::Global(global)) => Some(global),
            _ => None,
        }
    }

    pub fn node(&self, Item(value, _): Item<'a>) -> Node<'a> {
        if let Some(integer) = value.as_integer() {
            Node::Integer(integer.into_owned())
        } else if let Some(double) = value.as_double() {
            Node::Double(double)
        } else if let Some((id, node)) = value.as_constructor().zip(Constructor::of(value)) {
            let indices = (0..self.code.field_counts()[id.index()].into()).rev();
            // SAFETY: it has this many fields.
            Node::Constructor(id, indices.map(|index| item(unsafe { node.field(index) })).collect())
        } else if let Some(array) = Array::of(value) {
            let elements = (0..Node::MOST_ELEMENTS as i64).map_while(|index| array.get(index));
            Node::Array(array.length(), elements.map(item).collect())
        } else if let Some(bytes) = Bytes::of(value) {
            Node::Bytes(bytes.length(), bytes.contents().iter().copied().take(Node::MOST_ELEMENTS).collect())
        } else if let Some(cell) = Cell::of(value) {
            Node::Cell(item(cell.get()))
        } else if let Some(function) = Function::of(value) {
            let RoutineKind::Global(global) = function.routine().kind() else {
                unreachable!("only a supercombinator is applied to too few arguments");
            };
            Node::Function(global, arguments(|index| function.argument(index)))
        } else {
            self.thunk(Thunk::of(value).expect("no other kind of value is left"))
        }
    }

    fn thunk(&self, thunk: Thunk) -> Node<'a> {
        let arguments = arguments(|index| thunk.argument(index));
        let Some(routine) = thunk.routine() else {
            return match (thunk.target(), thunk.state()) {
                (Some(target), _) => Node::Indirection(item(target)),
                (_, Word::HOLE) => Node::Hole,
                (_, Word::RAISED) => Node::Raised(arguments[0]),
                _ => Node::BlackHole,
            };
        };
        match routine.kind() {
            RoutineKind::Global(global) => Node::Thunk(global, arguments),
            RoutineKind::Application => Node::Application { function: arguments[0], argument: arguments[1] },
            RoutineKind::Selector { constructor, field, .. } => {
                Node::Selection { constructor, field, subject: arguments[0] }
            }
            RoutineKind::Control(_) => Node::Builtin(self.code.name(routine).into_owned(), Vec::new()),
            _ => Node::Builtin(self.code.name(routine).into_owned(), arguments),
        }
    }

    /// # Safety
    /// The frame is one of this machine's.
    unsafe fn slots(&self, stopped: StoppedFrame) -> Vec<Item<'a>> {
        let site = self.code.site(stopped.site);
        let read = |location: &Location| match *location {
            // SAFETY: the slot is live.
            Location::Slot(slot) => site.live.contains(slot).then(|| unsafe { stopped.frame.get(slot) }),
            Location::Constant(value) => Some(value),
            // Whatever an observer can see counts as used, and so is never raw.
            Location::Raw(_) => None,
        };
        site.stack.iter().rev().filter_map(read).map(item).collect()
    }
}

/// The arguments of a node, which holds the first one last.
fn arguments<'a>(argument: impl Fn(usize) -> Option<Value>) -> Vec<Item<'a>> {
    let mut arguments: Vec<_> = (0..).map_while(argument).map(item).collect();
    arguments.reverse();
    arguments
}

fn item<'a>(value: Value) -> Item<'a> {
    Item(value, PhantomData)
}
