//! A mark-and-sweep collector that is safe for space.
//!
//! A closure points to its whole scope, which makes it cheap to build and the rules of reduction plain.
//! The price is paid here. From a closure or a frame, the collector follows only the variables and the
//! globals that the code still mentions, and cuts all others off. So the head of a list is freed while its
//! tail is being read, even if it is in scope or a CAF. The collector also makes each selection from a
//! value that is already there, so that one half of a pair does not keep the other alive.
//!
//! While steps are reported it does neither, since they read the graph back.

use std::rc::Rc;
use std::slice;

use gmc_enriched::{Expr, Local, Pattern};
use gmc_source::Global;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Frame, Graph, Node, Ref, Scope, State};
use crate::mentions::Mentions;
use crate::reduce::Machine;
use crate::threads::{Threads, Weak};
use crate::{Interruption, Outcome, Reduced};

/// The graph and the stack may grow by this many bytes between collections, however little is live.
const LEAST_GROWTH: usize = 512 << 10;

/// Patterns and the expression under them, by their addresses in the program.
type Place = (*const Pattern, usize, Option<*const Expr>);

/// What is kept from one collection to the next.
pub(crate) struct Collector {
    mentions: FxHashMap<Place, Rc<Mentions>>,
    /// The size of the graph and the stack, in bytes, at which the next collection is due.
    threshold: usize,
    /// Their largest size at the start of a collection.
    pub peak: usize,
    /// The cell that owns each stream, which is closed when that dies.
    pub owners: FxHashMap<i64, Ref>,
}

impl Default for Collector {
    fn default() -> Collector {
        Collector {
            mentions: FxHashMap::default(),
            threshold: LEAST_GROWTH,
            peak: 0,
            owners: FxHashMap::default(),
        }
    }
}

impl<'p> Machine<'p> {
    /// The bytes of the graph and the stack, garbage included.
    pub(crate) fn size(&self) -> usize {
        self.graph.bytes() + size_of_val(&self.stack[..])
    }

    pub(crate) fn is_collection_due(&self) -> bool {
        self.size() > self.collector.threshold
    }

    /// Runs between steps, when the state, the stack, the fault handler and the listener are all the roots there are.
    pub(crate) fn collect(&mut self, state: State<'p>) -> Reduced<()> {
        self.collector.peak = self.collector.peak.max(self.size());
        let mut marker = Marker {
            reached: vec![false; self.graph.places()],
            graph: &mut self.graph,
            globals: &self.globals,
            mentions: &mut self.collector.mentions,
            trims: self.on_step.is_none(),
            pending: Vec::new(),
            seen: FxHashSet::default(),
        };
        if !marker.trims {
            marker.pending.extend(self.globals.values());
        }
        marker.pending.extend(self.program.fault_handler.and_then(|handler| self.globals.get(&handler)));
        marker.state(state);
        marker.stack(&self.stack);
        marker.threads(&mut self.threads);
        let reached = marker.reached;
        self.threads.names.retain(|index, _| reached[*index]);
        self.globals.retain(|_, node| reached[node.index()]);
        for (stream, _) in self.collector.owners.extract_if(|_, cell| !reached[cell.index()]) {
            self.world.close_lost(stream);
        }
        self.graph.sweep(&reached);

        // The next collection takes time in proportion to what is live, and to the places that it sweeps.
        let (live, limit) = (self.size(), self.limits.memory);
        let growth = LEAST_GROWTH.max(live).max(self.graph.places() * size_of::<Node>() / 2);
        self.collector.threshold = (live + growth).min(limit.saturating_add(LEAST_GROWTH.max(limit / 8)));
        if live <= limit { Ok(()) } else { Err(Interruption::End(Outcome::OutOfMemory)) }
    }
}

struct Marker<'m, 'p> {
    graph: &'m mut Graph<'p>,
    globals: &'m FxHashMap<Global, Ref>,
    mentions: &'m mut FxHashMap<Place, Rc<Mentions>>,
    /// Whether to cut off what no code mentions, and to make selections.
    trims: bool,
    reached: Vec<bool>,
    /// Nodes that are live, with all that they need.
    pending: Vec<Ref>,
    /// The code whose globals have been found live.
    seen: FxHashSet<Place>,
}

impl<'p> Marker<'_, 'p> {
    fn state(&mut self, state: State<'p>) {
        match state {
            State::Instantiate(expr, scope) => self.closure(&[], Some(expr), scope),
            State::Enter(node) | State::Return(node) | State::Call(node) => self.pending.push(node),
        }
    }

    /// Finishes the marking. A thread that is lost lives on to hear of it, and keeps the keys that it reaches.
    fn threads(&mut self, threads: &mut Threads) {
        self.pending.extend(threads.listener.iter().flatten().chain(&threads.finalizers));
        let mut doubtful: Vec<_> = threads.weak.iter().map(|(number, weak)| (*number, *weak)).collect();
        self.keep_those_with_keys(&mut doubtful);
        for (suspect, is_lost) in &mut threads.suspects {
            *is_lost = !self.is_reached(*suspect);
            self.pending.push(*suspect);
        }
        self.keep_those_with_keys(&mut doubtful);
        for (number, weak) in doubtful {
            threads.weak.remove(&number);
            threads.finalizers.extend(weak.finalizer);
            self.pending.extend(weak.finalizer);
        }
        self.finish();
    }

    fn keep_those_with_keys(&mut self, doubtful: &mut Vec<(i64, Weak)>) {
        loop {
            self.finish();
            let live: Vec<_> = doubtful.extract_if(.., |(_, weak)| self.is_reached(weak.key)).collect();
            if live.is_empty() {
                return;
            }
            for (_, weak) in live {
                self.pending.extend([weak.key, weak.value].into_iter().chain(weak.finalizer));
            }
        }
    }

    fn is_reached(&self, node: Ref) -> bool {
        self.reached[self.graph.follow(node).index()]
    }

    /// Goes from the top down, so it meets the test that a match waits for before the rest of that match.
    fn stack(&mut self, stack: &[Frame<'p>]) {
        // The scope of that match so far, and the variables that it has still to bind.
        let (mut matched, mut unbound) = (Ref::DROPPED, Vec::new());
        for &frame in stack.iter().rev() {
            match frame {
                Frame::Argument(node)
                | Frame::Update(node)
                | Frame::Operand(node, _)
                | Frame::Then(node)
                | Frame::Catch(node) => self.pending.push(node),
                Frame::Select(..) | Frame::Component(_) | Frame::Performed => {}
                Frame::Reenter(state) => self.state(state),
                Frame::Fatbar(others, scope) => {
                    for other in others {
                        self.closure(&[], Some(other), scope);
                    }
                }
                Frame::Test(pattern, scope) => {
                    self.closure(slice::from_ref(pattern), None, scope);
                    (matched, unbound) = (scope, pattern.variables());
                }
                Frame::Pending(pattern, node) => {
                    self.pending.push(node);
                    self.closure_without(&unbound, slice::from_ref(pattern), None, matched);
                    unbound.extend(pattern.variables());
                }
                Frame::Body(later, body) => self.closure_without(&unbound, later, Some(body), matched),
                Frame::Conformed(mismatch, scope) => {
                    self.whole_scope(matched, Some(scope));
                    self.closure(&[], mismatch, scope);
                }
            }
        }
    }

    /// Marks all that the pending nodes need.
    fn finish(&mut self) {
        while let Some(node) = self.pending.pop() {
            if let Node::Scope(..) = self.graph[node] {
                // The value of a conformality check, on its way to the variable that asked for it.
                self.whole_scope(node, None);
            } else if self.reach(node) {
                if self.trims {
                    self.shorten(node);
                }
                self.children(node);
            }
        }
    }

    /// Marks one node, and tells whether that is news.
    fn reach(&mut self, node: Ref) -> bool {
        !std::mem::replace(&mut self.reached[node.index()], true)
    }

    fn children(&mut self, node: Ref) {
        match self.graph[node] {
            Node::Instance(expr, scope) => self.closure(&[], Some(expr), scope),
            Node::Lambda(patterns, body, scope) => self.closure(patterns, Some(body), scope),
            Node::Conformality { pattern, mismatch, value, scope } => {
                self.pending.push(value);
                self.closure(slice::from_ref(pattern), None, scope);
                self.closure(&[], mismatch, scope);
            }
            Node::Select(_, _, one)
            | Node::Component(_, one)
            | Node::Indirection(one)
            | Node::Raise(one)
            | Node::Done(one) => self.pending.push(one),
            Node::Apply(function, ref many) => self.pending.extend(many.iter().chain([&function])),
            Node::Data(_, ref many) | Node::Call(_, ref many) => self.pending.extend(many),
            Node::Array(ref many) => self.pending.extend(many),
            Node::Parked(ref frames) => self.stack(&frames.clone()),
            Node::Frozen(ref frozen) => {
                let (frames, state) = (**frozen).clone();
                self.state(state);
                self.stack(&frames);
            }
            Node::BlackHole
            | Node::Int(_)
            | Node::Big(_)
            | Node::Double(_)
            | Node::Bytes(_)
            | Node::Scope(..)
            | Node::TopLevel(_)
            | Node::Free => {}
        }
    }

    fn closure(&mut self, patterns: &[Pattern], body: Option<&Expr>, scope: Scope) {
        self.closure_without(&[], patterns, body, scope);
    }

    /// Keeps the links of the scope, but of their values only those that the code mentions.
    fn closure_without(&mut self, hidden: &[Local], patterns: &[Pattern], body: Option<&Expr>, scope: Scope) {
        if !self.trims {
            return self.whole_scope(scope, None);
        }
        let place = (patterns.as_ptr(), patterns.len(), body.map(std::ptr::from_ref));
        let mentions =
            self.mentions.entry(place).or_insert_with(|| Mentions::of(patterns, body).into()).clone();
        let visible = mentions.locals.iter().filter(|variable| !hidden.contains(variable));
        self.pending.extend(visible.filter_map(|&variable| self.graph.lookup(variable, scope)));
        if !mentions.globals.is_empty() && self.seen.insert(place) {
            self.pending.extend(mentions.globals.iter().filter_map(|global| self.globals.get(global)));
        }
        let mut link = scope;
        while self.reach(link)
            && let Node::Scope(_, _, outer) = self.graph[link]
        {
            link = outer;
        }
    }

    /// Keeps every variable of the scope, as far out as `end`.
    fn whole_scope(&mut self, mut link: Scope, end: Option<Scope>) {
        while Some(link) != end {
            self.reach(link);
            let Node::Scope(_, value, outer) = self.graph[link] else { return };
            self.pending.push(value);
            link = outer;
        }
    }

    /// Points the node straight at the end of the chain of indirections and selections that starts with it.
    /// Those on the way are black holes meanwhile, so a chain that runs in a circle ends in one.
    fn shorten(&mut self, node: Ref) {
        let (mut chain, mut end) = (Vec::new(), node);
        while let Some(next) = self.equivalent(end) {
            self.graph[end] = Node::BlackHole;
            chain.push(end);
            end = next;
        }
        for link in chain.into_iter().filter(|&link| link != end) {
            self.graph[link] = Node::Indirection(end);
        }
    }

    /// The node that this one would give if it were evaluated, if that takes no reduction.
    fn equivalent(&self, node: Ref) -> Option<Ref> {
        let graph = &*self.graph;
        let field = |expected, index: usize, product| match &graph[graph.follow(product)] {
            Node::Data(actual, fields) if *actual == expected => Some(fields[index]),
            _ => None,
        };
        match graph[node] {
            Node::Indirection(target) => Some(target),
            Node::Select(constructor, index, product) => field(constructor, index, product),
            Node::Component(variable, check) => match graph[check] {
                Node::Conformality {
                    pattern: Pattern::Sum(constructor, parts) | Pattern::Product(constructor, parts),
                    value,
                    ..
                } if parts.iter().all(|part| matches!(part, Pattern::Variable(_) | Pattern::Wildcard)) => {
                    field(
                        constructor,
                        parts.iter().position(|part| *part == Pattern::Variable(variable))?,
                        value,
                    )
                }
                _ => graph.lookup(variable, graph.follow(check)),
            },
            _ => None,
        }
    }
}
