//! The δ-rules: each primitive, applied to operands that are evaluated where it needs them so.

mod arrays;
mod numbers;
mod text;

use std::borrow::Cow;

use gmachine_bytecode::{Operand, Primitive};
use num_bigint::BigInt;

use crate::graph::{Graph, Node, Ref};
use crate::reduce::{FALSE, Machine, TRUE, UNIT};
use crate::{Datum, Interruption, Outcome, Reduced};

/// A primitive uses one more unit of fuel for each so many bytes that it goes through.
const BYTES_PER_STEP: usize = 64;
/// What a shell reports of a process that Ctrl-C has ended.
const INTERRUPTED_STATUS: i64 = 130;

impl<'p> Machine<'p> {
    pub(crate) fn check_operands(&self, primitive: Primitive, nodes: &[Ref]) -> Reduced<()> {
        let mut operands = primitive.operands().iter().zip(nodes);
        operands.try_for_each(|(&kind, &node)| check(primitive, kind, &self.graph[node]))
    }

    pub(crate) fn primitive(&mut self, primitive: Primitive, nodes: &[Ref]) -> Reduced<Ref> {
        self.check_operands(primitive, nodes)?;
        let operands = Operands { graph: &self.graph, nodes };
        let result = match primitive.name().split_once('.').map_or("", |(family, _)| family) {
            "int" | "word" => numbers::int(primitive, operands)?,
            "double" | "float" => numbers::double(primitive, operands),
            "integer" => {
                self.spend(numbers::integer_work(primitive, operands))?;
                numbers::integer(primitive, Operands { graph: &self.graph, nodes })?
            }
            "ref" | "array" => return self.array(primitive, nodes),
            "thread" | "weak" => return self.thread_primitive(primitive, nodes),
            "string" | "text" => return self.text(primitive, nodes),
            "stream" if primitive == Primitive::StreamUnpack => {
                let text = self.ask_world(primitive, &[Datum::Int(operands.int(0))])?;
                let nodes = [self.graph.add(text), nodes[1]];
                return self.text(Primitive::StringUnpack, &nodes);
            }
            "bytes" => self.bytes(primitive, nodes)?,
            _ => self.other(primitive, nodes)?,
        };
        Ok(self.graph.add(result))
    }

    fn other(&mut self, primitive: Primitive, nodes: &[Ref]) -> Reduced<Node<'p>> {
        let operands = Operands { graph: &self.graph, nodes };
        Ok(match primitive {
            Primitive::ValueTag => match operands.node(0) {
                Node::Data(constructor, _) => Node::Int(constructor.tag.into()),
                other => return Err(wrong_kind(primitive, "a constructor", other)),
            },
            Primitive::ValueKind => Node::Int(match operands.node(0) {
                Node::Int(_) | Node::Big(_) => 0,
                Node::Lambda(..) | Node::Call(..) => 1,
                Node::Data(..) => 2,
                _ => 3,
            }),
            Primitive::ValueSame => truth(nodes[0] == nodes[1]),
            // The answer is a hint, for which no is always right.
            Primitive::ValueAreEvaluated => truth(false),
            Primitive::ProgramAbort => {
                return Err(Interruption::End(Outcome::Failed(
                    String::from_utf8_lossy(operands.bytes(0)).into(),
                )));
            }
            Primitive::ProgramExit => return Err(Interruption::End(Outcome::Exited(operands.int(0)))),
            Primitive::ProgramInterrupt => {
                return Err(Interruption::End(Outcome::Exited(INTERRUPTED_STATUS)));
            }
            Primitive::StreamOwn => {
                let stream = operands.int(0);
                self.collector.owners.insert(stream, nodes[1]);
                self.ask_world(primitive, &[Datum::Int(stream)])?
            }
            Primitive::StreamWrite | Primitive::StreamWriteText => {
                let data =
                    [Datum::Int(operands.int(0)), Datum::Bytes(operands.byte_range(1, 2, 3)?.to_vec())];
                self.ask_world(primitive, &data)?
            }
            _ => {
                let datum = |index| match operands.node(index) {
                    Node::Bytes(bytes) => Datum::Bytes(bytes.to_vec()),
                    _ => Datum::Int(operands.int(index)),
                };
                self.ask_world(primitive, &(0..nodes.len()).map(datum).collect::<Vec<_>>())?
            }
        })
    }

    fn ask_world(&mut self, primitive: Primitive, operands: &[Datum]) -> Reduced<Node<'p>> {
        Ok(match self.world.perform(primitive, operands)? {
            Datum::Unit => unit(),
            Datum::Bool(value) => truth(value),
            Datum::Int(number) => Node::Int(number),
            Datum::Bytes(contents) => bytes(contents),
        })
    }

    /// Pays for work on this many bytes, before it is done.
    fn spend(&mut self, bytes: usize) -> Reduced<()> {
        self.charge((bytes / BYTES_PER_STEP) as u64)?;
        if bytes > self.limits.memory { Err(Interruption::End(Outcome::OutOfMemory)) } else { Ok(()) }
    }
}

fn check(primitive: Primitive, kind: Operand, node: &Node) -> Reduced<()> {
    let (fits, needed) = match kind {
        Operand::Int => (matches!(node, Node::Int(_)), "a number of 64 bits"),
        Operand::Integer => (matches!(node, Node::Int(_) | Node::Big(_)), "a number"),
        Operand::Double => (matches!(node, Node::Double(_)), "a floating-point number"),
        Operand::Bytes => (matches!(node, Node::Bytes(_)), "an array of bytes"),
        Operand::Array | Operand::Ref => (matches!(node, Node::Array(_)), "an array or a cell"),
        _ => (true, ""),
    };
    if fits { Ok(()) } else { Err(wrong_kind(primitive, needed, node)) }
}

fn wrong_kind(primitive: Primitive, needed: &str, found: &Node) -> Interruption {
    // These are the ones that an untyped program can misuse, and it knows them by other names.
    let name = match primitive {
        Primitive::IntegerAdd => "+",
        Primitive::IntegerSub => "-",
        Primitive::IntegerMul => "*",
        Primitive::IntegerDiv => "/",
        Primitive::IntegerMod => "mod",
        Primitive::IntegerSqrt => "sqrt",
        Primitive::IntegerEq | Primitive::IntegerLt | Primitive::IntegerLe => "a comparison",
        _ => primitive.name(),
    };
    Interruption::misuse(format!("{name} needs {needed}, but was given {}", found.describe()))
}

/// Operands whose kinds have been checked.
#[derive(Clone, Copy)]
struct Operands<'g, 'p> {
    graph: &'g Graph<'p>,
    nodes: &'g [Ref],
}

impl<'g, 'p> Operands<'g, 'p> {
    fn node(self, index: usize) -> &'g Node<'p> {
        &self.graph[self.nodes[index]]
    }

    fn int(self, index: usize) -> i64 {
        let Node::Int(number) = self.node(index) else { unreachable!("the kind was checked") };
        *number
    }

    fn integer(self, index: usize) -> Cow<'g, BigInt> {
        match self.node(index) {
            Node::Big(number) => Cow::Borrowed(number),
            _ => Cow::Owned(self.int(index).into()),
        }
    }

    fn double(self, index: usize) -> f64 {
        let Node::Double(number) = self.node(index) else { unreachable!("the kind was checked") };
        *number
    }

    fn bytes(self, index: usize) -> &'g [u8] {
        let Node::Bytes(bytes) = self.node(index) else { unreachable!("the kind was checked") };
        bytes
    }

    fn array(self, index: usize) -> &'g [Ref] {
        let Node::Array(elements) = self.node(index) else { unreachable!("the kind was checked") };
        elements
    }

    /// The part of the first operand between the offsets that are the next two.
    fn between_offsets(self) -> Reduced<&'g [u8]> {
        let (bytes, from) = (self.bytes(0), self.int(1));
        Ok(&bytes[arrays::range(from, self.int(2).saturating_sub(from), bytes.len())?])
    }

    /// Part of a byte array, given by the operands at these three indices.
    fn byte_range(self, array: usize, offset: usize, length: usize) -> Reduced<&'g [u8]> {
        let bytes = self.bytes(array);
        Ok(&bytes[arrays::range(self.int(offset), self.int(length), bytes.len())?])
    }
}

fn truth(value: bool) -> Node<'static> {
    Node::Data(if value { &TRUE } else { &FALSE }, Box::new([]))
}

fn unit() -> Node<'static> {
    Node::Data(&UNIT, Box::new([]))
}

fn bytes(contents: impl Into<Vec<u8>>) -> Node<'static> {
    Node::Bytes(Cow::Owned(contents.into()))
}
