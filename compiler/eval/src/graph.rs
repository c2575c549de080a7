//! The graph and its nodes, and the frames of the stack, which a node can hold too.

use std::borrow::Cow;
use std::ops::{Index, IndexMut};

use gmc_enriched::{Constructor, Expr, Literal, Local, Pattern};
use gmc_source::Global;
use num_bigint::{BigInt, Sign};

/// A pointer to a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Ref(u32);

impl Ref {
    /// What a variable points to once the collector has found that no code will use it.
    pub const DROPPED: Ref = Ref(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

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
    /// An evaluation that was interrupted: its frames, and what it was about to do.
    Frozen(Box<(Vec<Frame<'p>>, State<'p>)>),

    // Values.
    /// Every whole number that fits.
    Int(i64),
    Big(Box<BigInt>),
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
    /// The stack of a thread that is not running.
    Parked(Vec<Frame<'p>>),

    Scope(Local, Ref, Scope),
    /// The empty scope of a top-level definition.
    TopLevel(Global),
    Free,
}

#[derive(Clone, Copy)]
pub(crate) enum State<'p> {
    Instantiate(&'p Expr, Scope),
    Enter(Ref),
    Return(Ref),
    /// Carry out this call, whose operands are evaluated.
    Call(Ref),
}

/// What is to be done with the value that is being computed.
#[derive(Clone, Copy)]
pub(crate) enum Frame<'p> {
    /// Apply it to this.
    Argument(Ref),
    /// Overwrite this root with it.
    Update(Ref),
    /// If it is FAIL, try these.
    Fatbar(&'p [Expr], Scope),
    /// Make it this operand of this call.
    Operand(Ref, usize),
    Select(&'p Constructor, usize),
    /// Look this variable up in it.
    Component(Local),
    /// It ends the first action of a bind: go on with this function.
    Then(Ref),
    /// It ends an action that was performed: take its result.
    Performed,
    /// Until it comes, exceptions go to this handler.
    Catch(Ref),
    /// It is the listener's, and is dropped: go on in this state.
    Reenter(State<'p>),
    /// Match it against this pattern.
    Test(&'p Pattern, Scope),

    // The rest of a match, which `matching.rs` takes off the stack.
    /// This pattern is still to be matched against this node.
    Pending(&'p Pattern, Ref),
    /// The match is that of a λ, which has these further patterns and this body.
    Body(&'p [Pattern], &'p Expr),
    /// The match is that of a lazy binding, with this mismatch.
    Conformed(Option<&'p Expr>, Scope),
}

impl<'p> Node<'p> {
    pub fn literal(literal: &'p Literal) -> Self {
        match literal {
            Literal::Int(number) => Node::Int(*number),
            Literal::Integer(number) => i64::try_from(number).map_or_else(
                |_| {
                    let (sign, words) = number.as_sign_words();
                    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
                    let sign = if bool::from(sign) { Sign::Minus } else { Sign::Plus };
                    Node::integer(BigInt::from_bytes_le(sign, &bytes))
                },
                Node::Int,
            ),
            Literal::Double(bits) => Node::Double(f64::from_bits(*bits)),
            Literal::Bytes(bytes) => Node::Bytes(Cow::Borrowed(bytes)),
        }
    }

    pub fn integer(number: BigInt) -> Self {
        match i64::try_from(&number) {
            Ok(small) => Node::Int(small),
            Err(_) => Node::Big(Box::new(number)),
        }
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

    /// The bytes that it holds besides its own.
    pub fn payload(&self) -> usize {
        match self {
            Node::Big(number) => number.iter_u64_digits().len() * size_of::<u64>(),
            Node::Bytes(Cow::Owned(bytes)) => bytes.len(),
            Node::Array(many) => size_of_val(&many[..]),
            Node::Apply(_, many) | Node::Data(_, many) | Node::Call(_, many) => size_of_val(&many[..]),
            Node::Parked(frames) => size_of_val(&frames[..]),
            Node::Frozen(frozen) => size_of_val(&frozen.0[..]),
            _ => 0,
        }
    }
}

pub(crate) struct Graph<'p> {
    nodes: Vec<Node<'p>>,
    free: Vec<Ref>,
    bytes: usize,
}

impl<'p> Graph<'p> {
    pub fn new() -> Graph<'p> {
        Graph { nodes: vec![Node::Free], free: Vec::new(), bytes: 0 }
    }

    /// What the last sweep left, and what has been added since.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// How many nodes there are, the free ones included.
    pub fn places(&self) -> usize {
        self.nodes.len()
    }

    pub fn add(&mut self, node: Node<'p>) -> Ref {
        // A stack that is parked has been counted as it grew.
        self.bytes += size_of::<Node>() + if let Node::Parked(_) = node { 0 } else { node.payload() };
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

    /// The end of the indirections that start at this node.
    pub fn follow(&self, mut node: Ref) -> Ref {
        while let Node::Indirection(target) = self[node] {
            node = target;
        }
        node
    }

    /// Frees the nodes that were not reached, and cuts off the variables that point to them.
    pub fn sweep(&mut self, reached: &[bool]) {
        self.bytes = 0;
        self.free.clear();
        for (index, node) in self.nodes.iter_mut().enumerate().skip(1).rev() {
            if !reached[index] {
                *node = Node::Free;
                self.free.push(Ref(index as u32));
                continue;
            }
            self.bytes += size_of::<Node>() + node.payload();
            if let Node::Scope(_, value, _) = node
                && !reached[value.index()]
            {
                *value = Ref::DROPPED;
            }
        }
    }
}

impl<'p> Index<Ref> for Graph<'p> {
    type Output = Node<'p>;

    fn index(&self, node: Ref) -> &Node<'p> {
        &self.nodes[node.index()]
    }
}

impl IndexMut<Ref> for Graph<'_> {
    fn index_mut(&mut self, node: Ref) -> &mut Self::Output {
        &mut self.nodes[node.index()]
    }
}
