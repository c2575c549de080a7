//! The graph: its nodes, and a mark-and-sweep collector that frees those out of reach.

use std::borrow::Cow;
use std::ops::{Index, IndexMut};

use dashu_int::IBig;
use gmc_enriched::{Constructor, Expr, Local, Pattern};
use gmc_source::Global;

/// A pointer to a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Ref(u32);

/// A pointer to a chain of [`Node::Scope`]s: what the variables of an expression point to.
pub(crate) type Scope = Ref;

pub(crate) enum Node<'p> {
    // Redexes, which are overwritten with their values.
    /// A copy of the expression, with pointers for its variables, that is made as far as it is needed.
    Instance(&'p Expr, Scope),
    Apply(Ref, Box<[Ref]>),
    /// `SEL-t-i`, with the field counted from 0.
    Select(&'p Constructor, usize, Ref),
    /// The match of a lazy binding. Its value is the scope that holds the pattern's variables.
    Conformality {
        pattern: &'p Pattern,
        mismatch: Option<&'p Expr>,
        value: Ref,
        scope: Scope,
    },
    /// One variable of a [`Node::Conformality`].
    Component(Local, Ref),

    // What they are overwritten with.
    BlackHole,
    Indirection(Ref),
    Raise(Ref),

    // Values.
    /// Every whole number that fits.
    Int(i64),
    Big(IBig),
    Double(f64),
    /// Borrowed if it is a literal, which nothing may write to.
    Bytes(Cow<'p, [u8]>),
    /// An array, or a cell as an array of one.
    Array(Vec<Ref>),
    Data(&'p Constructor, Box<[Ref]>),
    Lambda(&'p [Pattern], &'p Expr, Scope),
    /// A constructor, primitive or builtin with the arguments that it has so far.
    Call(&'p Expr, Box<[Ref]>),
    /// What an action gives.
    Done(Ref),

    Scope(Local, Ref, Scope),
    /// The empty scope of a top-level definition.
    TopLevel(Global),
    Free,
}

impl Node<'_> {
    pub fn integer(number: IBig) -> Self {
        i64::try_from(&number).map_or(Node::Big(number), Node::Int)
    }

    /// What kind of value it is, for a message.
    pub fn describe(&self) -> String {
        match self {
            Node::Int(_) | Node::Big(_) | Node::Double(_) => "a number".to_owned(),
            Node::Lambda(..) | Node::Call(..) => "a function".to_owned(),
            Node::Data(constructor, _) => format!("the constructor {}", constructor.name.name),
            _ => "an array".to_owned(),
        }
    }

    fn pointers(&self, found: &mut Vec<Ref>) {
        match self {
            Node::Instance(_, one)
            | Node::Select(_, _, one)
            | Node::Component(_, one)
            | Node::Indirection(one)
            | Node::Raise(one)
            | Node::Lambda(_, _, one)
            | Node::Done(one) => found.push(*one),
            Node::Conformality { value, scope, .. } | Node::Scope(_, value, scope) => {
                found.extend([*value, *scope])
            }
            Node::Apply(function, many) => found.extend(many.iter().chain([function])),
            Node::Data(_, many) | Node::Call(_, many) => found.extend(many),
            Node::Array(many) => found.extend(many),
            Node::BlackHole
            | Node::Int(_)
            | Node::Big(_)
            | Node::Double(_)
            | Node::Bytes(_)
            | Node::TopLevel(_)
            | Node::Free => {}
        }
    }

    /// The bytes that it holds besides its own.
    pub fn payload(&self) -> usize {
        match self {
            Node::Big(number) => size_of_val(number.as_sign_words().1),
            Node::Bytes(Cow::Owned(bytes)) => bytes.len(),
            Node::Array(many) => size_of_val(&many[..]),
            Node::Apply(_, many) | Node::Data(_, many) | Node::Call(_, many) => size_of_val(&many[..]),
            _ => 0,
        }
    }
}

/// The graph may grow by this many bytes before it is first collected.
const LEAST_GROWTH: usize = 4 << 20;

#[derive(Default)]
pub(crate) struct Graph<'p> {
    nodes: Vec<Node<'p>>,
    free: Vec<Ref>,
    /// The bytes that the last collection left, and those allocated since.
    live: usize,
    allocated: usize,
}

impl<'p> Graph<'p> {
    pub fn add(&mut self, node: Node<'p>) -> Ref {
        self.allocated += size_of::<Node>() + node.payload();
        let Some(place) = self.free.pop() else {
            self.nodes.push(node);
            return Ref(self.nodes.len() as u32 - 1);
        };
        self[place] = node;
        place
    }

    /// The node that the variable points to.
    pub fn lookup(&self, variable: Local, mut scope: Scope) -> Option<Ref> {
        while let Node::Scope(bound, value, outer) = self[scope] {
            if bound == variable {
                return Some(value);
            }
            scope = outer;
        }
        None
    }

    /// The value that a redex was overwritten with, or else the node itself.
    pub fn follow(&self, node: Ref) -> Ref {
        if let Node::Indirection(value) = self[node] { value } else { node }
    }

    /// Whether enough has been allocated to pay for a collection with this many bytes of roots, or the
    /// two may be well past the limit.
    pub fn wants_collection(&self, roots: usize, limit: usize) -> bool {
        self.allocated > LEAST_GROWTH.max(self.live + roots).max(size_of_val(&self.nodes[..]) / 2)
            || self.live + self.allocated + roots > limit.saturating_add(LEAST_GROWTH.max(limit / 8))
    }

    /// Frees what `pending` does not reach, and gives the bytes that are left.
    pub fn collect(&mut self, mut pending: Vec<Ref>) -> usize {
        let mut reached = vec![false; self.nodes.len()];
        (self.live, self.allocated) = (0, 0);
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reached[node.0 as usize], true) {
                self.live += size_of::<Node>() + self[node].payload();
                self[node].pointers(&mut pending);
            }
        }
        self.free.clear();
        for index in (0..self.nodes.len()).rev().filter(|&index| !reached[index]) {
            self.nodes[index] = Node::Free;
            self.free.push(Ref(index as u32));
        }
        self.live
    }
}

impl<'p> Index<Ref> for Graph<'p> {
    type Output = Node<'p>;

    fn index(&self, node: Ref) -> &Node<'p> {
        &self.nodes[node.0 as usize]
    }
}

impl IndexMut<Ref> for Graph<'_> {
    fn index_mut(&mut self, node: Ref) -> &mut Self::Output {
        &mut self.nodes[node.0 as usize]
    }
}
