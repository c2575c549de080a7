//! Threads and weak references. The scheduler is the library's, so this only sets stacks aside and reports events.

use std::collections::{BTreeMap, VecDeque};
use std::mem;

use gmachine_bytecode::Primitive;
use rustc_hash::FxHashMap;

use crate::graph::{Frame, Node, Ref, State};
use crate::reduce::{FALSE, Machine, TRUE, UNIT};
use crate::{Datum, Interruption, Reduced};

/// Unoptimized code takes about this many reductions to do what the VM does in an instruction.
const STEPS_PER_INSTRUCTION: u64 = 2;
/// What every exception puts in the listener's cell.
const UNWINDING: i64 = 3;

/// The numbers are those of `thread.listen`.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    EndOfTurn = 0,
    WouldBlock = 3,
    BlackHole = 4,
}

#[derive(Default)]
pub(crate) struct Threads {
    /// A function, and its cell.
    pub listener: Option<[Ref; 2]>,
    pub take_turns: bool,
    /// The count of steps at which the turn ends.
    pub end_of_turn: Option<u64>,
    pub weak: BTreeMap<i64, Weak>,
    pub finalizers: VecDeque<Ref>,
    pub names: FxHashMap<usize, i64>,
    issued: i64,
    /// The elements that `thread.collect` asks about, and whether each was lost.
    pub suspects: Vec<(Ref, bool)>,
}

#[derive(Clone, Copy)]
pub(crate) struct Weak {
    pub key: Ref,
    pub value: Ref,
    pub finalizer: Option<Ref>,
}

impl<'p> Machine<'p> {
    /// Calls the listener, and goes on in this state when that returns.
    pub(crate) fn notify(&mut self, event: Event, state: State<'p>) -> Reduced<State<'p>> {
        let [listener, _] =
            self.threads.listener.ok_or_else(|| Interruption::misuse("there is no listener"))?;
        let thunk = match (event, state) {
            (Event::BlackHole, State::Enter(thunk)) => thunk,
            _ => self.constant(&UNIT),
        };
        self.threads.end_of_turn.take_if(|_| !matches!(event, Event::BlackHole));
        let event = self.graph.add(Node::Int(event as i64));
        self.stack.push(Frame::Reenter(state));
        Ok(self.run_action(listener, &[thunk, event]))
    }

    /// Whether a black hole is some other thread's.
    pub(crate) fn is_evaluated_elsewhere(&self, root: Ref) -> bool {
        let is_its_update = |frame: &Frame| matches!(*frame, Frame::Update(updated) if updated == root);
        self.threads.take_turns && !self.stack.iter().rev().any(is_its_update)
    }

    pub(crate) fn note_unwinding(&mut self) {
        if let Some([_, cell]) = self.threads.listener {
            let number = self.graph.add(Node::Int(UNWINDING));
            self.replace_contents(cell, number);
        }
    }

    /// The primitives that work on the stack. `call` is the node of the call.
    pub(crate) fn control(
        &mut self,
        primitive: Primitive,
        call: Ref,
        operands: &[Ref],
    ) -> Reduced<State<'p>> {
        self.check_operands(primitive, operands)?;
        match primitive {
            Primitive::ExceptionInterrupt => self.interrupt(operands[0]),
            Primitive::ThreadSwitch => {
                let parked = self.graph.add(Node::Parked(mem::take(&mut self.stack)));
                self.replace_contents(operands[0], parked);
                Ok(self.resume_from(operands[1]))
            }
            Primitive::ThreadResume => Ok(self.resume_from(operands[0])),
            _ => {
                let verdicts = self.find_lost(call, operands[0])?;
                Ok(self.done(Node::Bytes(verdicts.into())))
            }
        }
    }

    fn done(&mut self, result: Node<'p>) -> State<'p> {
        let result = self.graph.add(result);
        self.give(Node::Done(result))
    }

    fn replace_contents(&mut self, cell: Ref, contents: Ref) -> Ref {
        match &mut self.graph[cell] {
            Node::Array(elements) if !elements.is_empty() => mem::replace(&mut elements[0], contents),
            _ => contents,
        }
    }

    fn resume_from(&mut self, cell: Ref) -> State<'p> {
        let unit = self.constant(&UNIT);
        let contents = self.replace_contents(cell, unit);
        if let Node::Parked(stack) = &mut self.graph[contents] {
            self.stack = mem::take(stack);
            self.graph[contents] = Node::Indirection(unit);
            return self.give(Node::Done(unit));
        }
        self.stack.clear();
        self.run_action(contents, &[])
    }

    /// Each root under evaluation takes the frames above its own, and what those were waiting for.
    fn interrupt(&mut self, exception: Ref) -> Reduced<State<'p>> {
        let mut state = self.done(Node::Data(&UNIT, Box::new([])));
        let is_barrier = |frame: &Frame| matches!(frame, Frame::Update(_) | Frame::Catch(_));
        while let Some(index) = self.stack.iter().rposition(is_barrier)
            && let Frame::Update(root) = self.stack[index]
        {
            let frames = self.stack.split_off(index + 1);
            self.stack.pop();
            self.graph[root] = Node::Frozen(Box::new((frames, state)));
            state = State::Enter(root);
        }
        self.raise(exception)
    }

    fn find_lost(&mut self, call: Ref, array: Ref) -> Reduced<Vec<u8>> {
        let Node::Array(elements) = &mut self.graph[array] else { unreachable!("the kind was checked") };
        self.threads.suspects = mem::take(elements).into_iter().map(|element| (element, false)).collect();
        self.collect(State::Return(call))?;
        self.charge((self.size() / 1024) as u64)?;
        let (elements, lost): (_, Vec<bool>) = mem::take(&mut self.threads.suspects).into_iter().unzip();
        self.graph[array] = Node::Array(elements);
        Ok(lost.into_iter().map(u8::from).collect())
    }

    /// The other primitives named `thread.` and `weak.`.
    pub(crate) fn thread_primitive(&mut self, primitive: Primitive, nodes: &[Ref]) -> Reduced<Ref> {
        let number =
            |machine: &Machine| if let Node::Int(number) = machine.graph[nodes[0]] { number } else { 0 };
        Ok(match primitive {
            Primitive::ThreadListen => {
                self.threads.listener = Some([nodes[0], nodes[1]]);
                self.constant(&UNIT)
            }
            Primitive::ThreadTurn => {
                let Datum::Int(length) = self.world.perform(primitive, &[])? else {
                    return Err(Interruption::misuse("a turn has a length"));
                };
                self.threads.take_turns = true;
                self.threads.end_of_turn = Some(self.steps() + length as u64 * STEPS_PER_INSTRUCTION);
                self.constant(&FALSE)
            }
            Primitive::ThreadIsBusy => {
                self.constant(if matches!(self.graph[nodes[0]], Node::BlackHole) { &TRUE } else { &FALSE })
            }
            Primitive::WeakNew => {
                let is_unit =
                    matches!(&self.graph[nodes[2]], Node::Data(constructor, _) if **constructor == **UNIT);
                self.threads.issued += 1;
                let weak = Weak { key: nodes[0], value: nodes[1], finalizer: (!is_unit).then_some(nodes[2]) };
                self.threads.weak.insert(self.threads.issued, weak);
                self.graph.add(Node::Int(self.threads.issued))
            }
            Primitive::WeakRead => self.threads.weak.get(&number(self)).map_or(nodes[1], |weak| weak.value),
            Primitive::WeakKill => {
                let number = number(self);
                self.threads.weak.remove(&number).and_then(|weak| weak.finalizer).unwrap_or(nodes[1])
            }
            Primitive::WeakNext => self.threads.finalizers.pop_front().unwrap_or(nodes[0]),
            _ => {
                self.threads.issued += 1;
                let name = *self.threads.names.entry(nodes[0].index()).or_insert(self.threads.issued);
                self.graph.add(Node::Int(name))
            }
        })
    }
}
