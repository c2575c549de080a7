//! The rules of reduction.
//!
//! The machine unwinds the spine onto a stack, instantiates a λ's body with a pointer to the argument,
//! and overwrites the root of each redex with its value. It alternates between its states: it
//! instantiates an expression, enters a node, makes a call, or returns a value to the frame on top of the stack.

use std::borrow::Cow;
use std::sync::LazyLock;

use gmachine_bytecode::{Fault, Operand};
use gmc_enriched::{Builtin, Con, Constructor, Expr, Primitive, Program};
use gmc_source::Global;
use rustc_hash::FxHashMap;

use crate::collect::Collector;
use crate::failure::Failures;
use crate::graph::{Frame, Graph, Node, Ref, Scope, State};
use crate::steps::{Redex, Step};
use crate::threads::{Event, Threads};
use crate::{Evaluation, Interruption, Limits, Outcome, Reduced, World};

pub(crate) struct Machine<'p> {
    pub program: &'p Program,
    failures: Failures,
    pub graph: Graph<'p>,
    pub collector: Collector,
    pub stack: Vec<Frame<'p>>,
    pub threads: Threads,
    pub globals: FxHashMap<Global, Ref>,
    pub world: &'p mut dyn World,
    pub limits: Limits,
    steps: u64,
    /// Whether pure code has raised an exception.
    raised: bool,
    pub on_step: Option<&'p mut dyn FnMut(Step) -> bool>,
}

pub(crate) static FALSE: LazyLock<Con> = LazyLock::new(Constructor::false_value);
pub(crate) static TRUE: LazyLock<Con> = LazyLock::new(Constructor::true_value);
pub(crate) static UNIT: LazyLock<Con> = LazyLock::new(Constructor::unit);
pub(crate) static FAIL: LazyLock<Con> = LazyLock::new(Constructor::fail);
static NIL: LazyLock<Con> = LazyLock::new(Constructor::nil);
static CONS: LazyLock<Con> = LazyLock::new(Constructor::cons);

impl<'p> Machine<'p> {
    pub fn new(
        program: &'p Program,
        world: &'p mut dyn World,
        limits: Limits,
        on_step: Option<&'p mut dyn FnMut(Step) -> bool>,
    ) -> Machine<'p> {
        let (mut graph, mut globals) = (Graph::new(), FxHashMap::default());
        for definition in &program.definitions {
            let scope = graph.add(Node::TopLevel(definition.name));
            globals.insert(definition.name, graph.add(Node::Instance(&definition.body, scope)));
        }
        Machine {
            program,
            failures: Failures::of(program),
            graph,
            collector: Collector::default(),
            stack: Vec::new(),
            threads: Threads::default(),
            globals,
            world,
            limits,
            steps: 0,
            raised: false,
            on_step,
        }
    }

    pub fn run(mut self) -> Evaluation {
        let mut next = self.global(self.program.entry).map(State::Enter);
        loop {
            next = match next {
                Ok(state) => self.step(state),
                Err(Interruption::Fault(fault, message)) => self.fault(fault, message),
                Err(Interruption::NeedsCollection | Interruption::WouldBlock) => {
                    unreachable!("these are served where the primitive is called")
                }
                Err(Interruption::End(outcome)) => {
                    let peak_bytes = self.collector.peak.max(self.size());
                    return Evaluation { outcome, steps: self.steps, peak_bytes, raised: self.raised };
                }
            };
        }
    }

    fn step(&mut self, state: State<'p>) -> Reduced<State<'p>> {
        if self.is_collection_due() {
            self.collect(state)?;
        }
        if self.threads.end_of_turn.is_some_and(|end| end <= self.steps) {
            return self.notify(Event::EndOfTurn, state);
        }
        match state {
            State::Call(call) => self.evaluate_operands(call, usize::MAX),
            State::Instantiate(expr, scope) => self.instantiate(expr, scope),
            State::Enter(node) => self.enter(node),
            State::Return(value) => match self.stack.pop() {
                Some(frame) => self.resume(frame, value),
                None => Err(Interruption::End(Outcome::Exited(0))),
            },
        }
    }

    fn instantiate(&mut self, expr: &'p Expr, scope: Scope) -> Reduced<State<'p>> {
        Ok(match expr {
            Expr::Local(_) | Expr::Global(_) => State::Enter(self.suspend(expr, scope)?),
            Expr::Literal(literal) => self.give(Node::literal(literal)),
            Expr::String(characters) => {
                let nil = self.constant(&NIL);
                State::Return(self.prepend(characters, nil))
            }
            Expr::Constructor(_) | Expr::Primitive(_) | Expr::Builtin(_) => self.call(expr, Box::new([]))?,
            Expr::Apply(function, arguments) => {
                for argument in arguments.iter().rev() {
                    let argument = self.suspend(argument, scope)?;
                    self.stack.push(Frame::Argument(argument));
                }
                State::Instantiate(function, scope)
            }
            Expr::Lambda(patterns, body) => self.give(Node::Lambda(patterns, body, scope)),
            Expr::Let(binding, body) => {
                let value = self.suspend(&binding.value, scope)?;
                State::Instantiate(
                    body,
                    self.bind_lazily(&binding.pattern, binding.mismatch.as_ref(), value, scope),
                )
            }
            Expr::Letrec(bindings, body) => State::Instantiate(body, self.bind_recursively(bindings, scope)),
            Expr::Fatbar(alternatives) => self.try_first(alternatives, scope),
            Expr::Fail => State::Return(self.constant(&FAIL)),
            Expr::At(_, call) => State::Instantiate(call, scope),
        })
    }

    /// The node for an argument. A variable's is shared, which is what makes this call by need.
    pub fn suspend(&mut self, expr: &'p Expr, scope: Scope) -> Reduced<Ref> {
        match expr {
            Expr::Local(variable) => {
                self.graph.lookup(*variable, scope).ok_or_else(|| unbound(variable.name))
            }
            Expr::Global(global) => self.global(*global),
            _ => Ok(self.graph.add(Node::Instance(expr, scope))),
        }
    }

    fn global(&self, name: Global) -> Reduced<Ref> {
        self.globals.get(&name).copied().ok_or_else(|| unbound(name))
    }

    fn enter(&mut self, node: Ref) -> Reduced<State<'p>> {
        let root = self.graph.follow(node);
        Ok(match self.graph[root] {
            Node::Instance(expr, scope) => {
                self.claim(root);
                State::Instantiate(expr, scope)
            }
            Node::Apply(function, ref arguments) => {
                let arguments = arguments.clone();
                self.claim(root);
                self.stack.extend(arguments.into_iter().rev().map(Frame::Argument));
                State::Enter(function)
            }
            Node::Select(constructor, field, product) => {
                self.claim(root);
                self.stack.push(Frame::Select(constructor, field));
                State::Enter(product)
            }
            Node::Component(variable, conformality) => {
                self.claim(root);
                self.stack.push(Frame::Component(variable));
                State::Enter(conformality)
            }
            Node::Conformality { pattern, mismatch, value, scope } => {
                self.claim(root);
                self.stack.extend([Frame::Conformed(mismatch, scope), Frame::Pending(pattern, value)]);
                self.match_pending(scope)?
            }
            Node::Frozen(ref frozen) => {
                let (frames, state) = (**frozen).clone();
                self.claim(root);
                self.stack.extend(frames);
                state
            }
            Node::BlackHole if self.is_evaluated_elsewhere(root) => {
                self.notify(Event::BlackHole, State::Enter(root))?
            }
            Node::BlackHole => return Err(Interruption::Fault(Fault::Loop, "<<loop>>".to_owned())),
            Node::Raise(exception) => self.raise(exception)?,
            Node::Free => unreachable!("the collector keeps all that can be evaluated"),
            _ => State::Return(root),
        })
    }

    /// Starts on a redex: it lets go of its parts, and will be overwritten with the value that comes next.
    /// If another root waits for that same value, the two share one frame, so a loop of thunks that each
    /// give the next takes no stack.
    fn claim(&mut self, root: Ref) {
        self.graph[root] = match self.stack.last() {
            Some(&Frame::Update(waiting)) if self.on_step.is_none() => Node::Indirection(waiting),
            _ => {
                self.stack.push(Frame::Update(root));
                Node::BlackHole
            }
        };
    }

    fn resume(&mut self, frame: Frame<'p>, value: Ref) -> Reduced<State<'p>> {
        Ok(match (frame, &self.graph[value]) {
            (Frame::Argument(argument), _) => self.apply(value, argument)?,
            (Frame::Update(root), _) => {
                self.graph[root] = Node::Indirection(value);
                State::Return(value)
            }
            (Frame::Fatbar(others, scope), node) if is_fail(node) => {
                self.reduction(Redex::Fatbar(others, scope))?;
                self.try_first(others, scope)
            }
            (Frame::Fatbar(..) | Frame::Catch(_), _) => State::Return(value),
            (Frame::Reenter(state), _) => state,
            (Frame::Operand(call, index), _) => self.evaluate_operands(call, index + 1)?,
            (Frame::Select(expected, field), Node::Data(actual, fields)) if expected == *actual => {
                State::Enter(fields[field])
            }
            (Frame::Select(expected, _), other) => {
                let (name, found) = (expected.name.name, other.describe());
                return Err(Interruption::misuse(format!("cannot take a field of {name} from {found}")));
            }
            (Frame::Component(variable), _) => {
                State::Enter(self.graph.lookup(variable, value).unwrap_or(value))
            }
            (Frame::Then(next), &Node::Done(result)) => self.run_action(next, &[result]),
            (Frame::Performed, &Node::Done(result)) => State::Enter(result),
            (Frame::Then(_) | Frame::Performed, _) => return Err(Interruption::misuse("this is no action")),
            (Frame::Test(pattern, scope), _) => self.test(pattern, value, scope)?,
            (Frame::Pending(..) | Frame::Body(..) | Frame::Conformed(..), _) => {
                unreachable!("a match waits for a value only under a test")
            }
        })
    }

    fn apply(&mut self, function: Ref, argument: Ref) -> Reduced<State<'p>> {
        match self.graph[function] {
            Node::Lambda([pattern, later @ ..], body, scope) => {
                self.reduction(Redex::Beta(function, argument, scope))?;
                self.stack.extend([Frame::Body(later, body), Frame::Pending(pattern, argument)]);
                self.match_pending(scope)
            }
            Node::Call(head, ref earlier) => {
                self.call(head, earlier.iter().copied().chain([argument]).collect())
            }
            ref node if is_fail(node) => Ok(State::Return(function)),
            ref other => {
                Err(Interruption::misuse(format!("cannot apply {} to an argument", other.describe())))
            }
        }
    }

    fn try_first(&mut self, alternatives: &'p [Expr], scope: Scope) -> State<'p> {
        if alternatives.len() > 1 {
            self.stack.push(Frame::Fatbar(&alternatives[1..], scope));
        }
        self.proceed(&alternatives[0], scope)
    }

    /// Goes on with an alternative or a body. If it cannot fail, no fatbar needs to wait for it.
    pub fn proceed(&mut self, expr: &'p Expr, scope: Scope) -> State<'p> {
        let is_fatbar = |frame: &mut Frame| matches!(frame, Frame::Fatbar(..));
        if self.stack.last_mut().is_some_and(is_fatbar) && !self.failures.are_possible(expr) {
            while self.stack.pop_if(is_fatbar).is_some() {}
        }
        State::Instantiate(expr, scope)
    }

    /// A constructor, primitive or builtin is a value until it has all its arguments.
    fn call(&mut self, head: &'p Expr, arguments: Box<[Ref]>) -> Reduced<State<'p>> {
        let is_saturated = arguments.len() == arity(head);
        let call = self.graph.add(Node::Call(head, arguments));
        if is_saturated { self.evaluate_operands(call, 0) } else { Ok(State::Return(call)) }
    }

    /// Evaluates the strict operands of a saturated call from `first` on, and then makes the call.
    fn evaluate_operands(&mut self, call: Ref, first: usize) -> Reduced<State<'p>> {
        let Node::Call(head, ref arguments) = self.graph[call] else {
            unreachable!("only calls have operands")
        };
        if let Some(index) = (first..arguments.len()).find(|&index| is_strict(head, index)) {
            self.stack.push(Frame::Operand(call, index));
            return Ok(State::Enter(arguments[index]));
        }
        let arguments: Box<[Ref]> = arguments.iter().map(|&argument| self.graph.follow(argument)).collect();
        if let Expr::Constructor(constructor) = head {
            return Ok(self.give(Node::Data(constructor, arguments)));
        }
        self.reduction(Redex::Delta(call))?;
        Ok(match head {
            Expr::Builtin(Builtin::Return) => self.give(Node::Done(arguments[0])),
            Expr::Builtin(Builtin::Bind) => {
                self.stack.push(Frame::Then(arguments[1]));
                self.run_action(arguments[0], &[])
            }
            Expr::Builtin(Builtin::Perform) => {
                self.stack.push(Frame::Performed);
                self.run_action(arguments[0], &[])
            }
            Expr::Primitive(Primitive::ExceptionCatch) => {
                self.stack.push(Frame::Catch(arguments[1]));
                self.run_action(arguments[0], &[])
            }
            Expr::Primitive(primitive @ (Primitive::ExceptionRaise | Primitive::ExceptionThrow)) => {
                self.raised |= *primitive == Primitive::ExceptionRaise;
                self.raise(arguments[0])?
            }
            Expr::Primitive(
                primitive @ (Primitive::ExceptionInterrupt
                | Primitive::ThreadSwitch
                | Primitive::ThreadResume
                | Primitive::ThreadCollect),
            ) => self.control(*primitive, call, &arguments)?,
            Expr::Primitive(primitive) => {
                let operands = &arguments[..primitive.arity()];
                let mut result = self.primitive(*primitive, operands);
                if let Err(Interruption::NeedsCollection) = result {
                    self.collect(State::Return(call))?;
                    result = self.primitive(*primitive, operands);
                }
                if let Err(Interruption::WouldBlock) = result {
                    return self.notify(Event::WouldBlock, State::Call(call));
                }
                let result = result?;
                if primitive.has_effect() { self.give(Node::Done(result)) } else { State::Enter(result) }
            }
            _ => unreachable!("nothing else is called"),
        })
    }

    /// Applies a function to the arguments, and then to the world token.
    pub fn run_action(&mut self, function: Ref, arguments: &[Ref]) -> State<'p> {
        let token = self.constant(&UNIT);
        self.stack.extend([token].iter().chain(arguments).copied().map(Frame::Argument));
        State::Enter(function)
    }

    pub fn raise(&mut self, exception: Ref) -> Reduced<State<'p>> {
        while let Some(frame) = self.stack.pop() {
            match frame {
                Frame::Update(root) => self.graph[root] = Node::Raise(exception),
                Frame::Catch(handler) => {
                    self.note_unwinding();
                    return Ok(self.run_action(handler, &[exception]));
                }
                _ => {}
            }
        }
        Err(Interruption::End(Outcome::Failed("an exception was not caught".to_owned())))
    }

    fn fault(&mut self, fault: Fault, message: String) -> Reduced<State<'p>> {
        self.raised = true;
        let Some(handler) = self.program.fault_handler else {
            return Err(Interruption::End(Outcome::Failed(message)));
        };
        let number = self.graph.add(Node::Int(fault as i64));
        let message = self.graph.add(Node::Bytes(Cow::Owned(message.into_bytes())));
        let exception = self.graph.add(Node::Apply(self.global(handler)?, Box::new([number, message])));
        self.raise(exception)
    }

    fn reduction(&mut self, redex: Redex<'p>) -> Reduced<()> {
        self.charge(1)?;
        self.report(redex);
        Ok(())
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn charge(&mut self, steps: u64) -> Reduced<()> {
        let total = self.steps.saturating_add(steps);
        self.steps = total.min(self.limits.fuel);
        if total > self.limits.fuel { Err(Interruption::End(Outcome::OutOfFuel)) } else { Ok(()) }
    }

    pub fn give(&mut self, value: Node<'p>) -> State<'p> {
        State::Return(self.graph.add(value))
    }

    pub fn constant(&mut self, constructor: &'p Constructor) -> Ref {
        self.graph.add(Node::Data(constructor, Box::new([])))
    }

    /// The list of these characters, followed by `rest`.
    pub fn prepend(&mut self, characters: &[u32], rest: Ref) -> Ref {
        characters.iter().rfold(rest, |rest, &character| {
            let character = self.graph.add(Node::Int(character.into()));
            self.graph.add(Node::Data(&CONS, Box::new([character, rest])))
        })
    }
}

/// An action takes the world token last.
fn arity(head: &Expr) -> usize {
    match head {
        Expr::Constructor(constructor) => constructor.arity(),
        Expr::Primitive(primitive) => primitive.arity() + usize::from(primitive.has_effect()),
        Expr::Builtin(Builtin::Bind) => 3,
        Expr::Builtin(Builtin::Return) => 2,
        _ => 1,
    }
}

fn is_strict(head: &Expr, index: usize) -> bool {
    match head {
        Expr::Constructor(constructor) => constructor.strict[index],
        Expr::Primitive(primitive) => {
            primitive.operands().get(index).is_some_and(|kind| *kind != Operand::Lazy)
        }
        _ => false,
    }
}

fn is_fail(node: &Node) -> bool {
    matches!(node, Node::Data(constructor, _) if **constructor == **FAIL)
}

fn unbound(name: impl std::fmt::Display) -> Interruption {
    Interruption::End(Outcome::Failed(format!("`{name}` is not defined")))
}
