//! The tables of the program. Each thing enters its table when code first refers to it.

use std::collections::VecDeque;
use std::fmt;

use dashu_int::Sign;
use gmachine_bytecode::{
    Constant, ConstantId, Constructor, ConstructorId, GlobalId, Instruction, Primitive, PrimitiveId, Program,
    Supercombinator,
};
use gmc_core::{Expr, Name};
use gmc_enriched::{self as enriched, Con, Literal};
use gmc_source::Global;
use gmc_source::work::spend;
use rustc_hash::FxHashMap;

pub(crate) struct Tables {
    pub program: Program,
    /// The CAF that each string has become.
    pub strings: FxHashMap<Literal, Expr>,
    globals: FxHashMap<Name, Entry>,
    /// The globals that have an index, and no code yet.
    reached: VecDeque<(GlobalId, Name)>,
    constructors: FxHashMap<Global, ConstructorId>,
    constants: FxHashMap<Literal, ConstantId>,
    primitives: FxHashMap<Primitive, PrimitiveId>,
}

#[derive(Default)]
struct Entry {
    signature: Signature,
    id: Option<GlobalId>,
    /// Until its code is generated.
    body: Option<Expr>,
}

#[derive(Clone, Copy)]
pub(crate) struct Signature {
    pub arity: usize,
    pub results: usize,
}

impl Default for Signature {
    fn default() -> Signature {
        Signature { arity: 0, results: 1 }
    }
}

impl Tables {
    pub fn new() -> Tables {
        let reserved = [
            (enriched::Constructor::false_value(), ConstructorId::FALSE),
            (enriched::Constructor::true_value(), ConstructorId::TRUE),
            (enriched::Constructor::unit(), ConstructorId::UNIT),
            (enriched::Constructor::nil(), ConstructorId::NIL),
            (enriched::Constructor::cons(), ConstructorId::CONS),
            (enriched::Constructor::fail(), ConstructorId::FAIL),
        ];
        Tables {
            program: Program { constructors: Constructor::reserved(), ..Program::default() },
            strings: FxHashMap::default(),
            globals: FxHashMap::default(),
            reached: VecDeque::new(),
            constructors: reserved.iter().map(|(constructor, id)| (constructor.name, *id)).collect(),
            constants: FxHashMap::default(),
            primitives: FxHashMap::default(),
        }
    }

    /// Does nothing if the name is defined already.
    pub fn define(&mut self, name: Name, body: Expr, results: usize) {
        let signature = Signature { arity: body.parameters().len(), results };
        self.globals.entry(name).or_insert(Entry { signature, id: None, body: Some(body) });
    }

    pub fn is_defined(&self, name: Name) -> bool {
        self.globals.contains_key(&name)
    }

    pub fn signature(&self, name: Name) -> Signature {
        self.globals.get(&name).map(|entry| entry.signature).unwrap_or_default()
    }

    /// Takes out the definition of a global that code refers to, and that has no code itself.
    pub fn next_reached(&mut self) -> Result<Option<(GlobalId, Name, Expr)>, Undefined> {
        let Some((id, name)) = self.reached.pop_front() else { return Ok(None) };
        let body = self.globals.get_mut(&name).and_then(|entry| entry.body.take());
        Ok(Some((id, name, body.ok_or(Undefined(name))?)))
    }

    pub fn global(&mut self, name: Name) -> GlobalId {
        let entry = self.globals.entry(name).or_default();
        *entry.id.get_or_insert_with(|| {
            let signature = Supercombinator {
                name: String::new(),
                arity: entry.signature.arity as u32,
                results: entry.signature.results as u32,
                rooted: false,
                code: Vec::new(),
            };
            let id = GlobalId(append(&mut self.program.supercombinators, signature));
            self.reached.push_back((id, name));
            id
        })
    }

    pub fn constructor(&mut self, constructor: &Con) -> ConstructorId {
        *self.constructors.entry(constructor.name).or_insert_with(|| {
            let name = constructor.name.name.to_string();
            let entry = Constructor { name, tag: constructor.tag, arity: constructor.arity() as u32 };
            ConstructorId(append(&mut self.program.constructors, entry))
        })
    }

    pub fn primitive(&mut self, primitive: Primitive) -> PrimitiveId {
        *self
            .primitives
            .entry(primitive)
            .or_insert_with(|| PrimitiveId(append(&mut self.program.primitives, primitive)))
    }

    /// The instruction that pushes the literal.
    pub fn literal(&mut self, literal: &Literal) -> Instruction {
        spend(literal.words());
        if let Some(&id) = self.constants.get(literal) {
            return Instruction::PushConst(id);
        }
        let constant = match literal {
            Literal::Int(value) => return Instruction::PushInt(*value),
            Literal::Integer(value) => {
                if let Ok(small) = i64::try_from(value) {
                    return Instruction::PushInt(small);
                }
                let (sign, magnitude) = value.clone().into_parts();
                Constant::Integer {
                    negative: sign == Sign::Negative,
                    magnitude: magnitude.to_le_bytes().into(),
                }
            }
            Literal::Double(bits) => Constant::Double(*bits),
            Literal::Bytes(bytes) => Constant::Bytes(bytes.to_vec()),
        };
        let id = ConstantId(append(&mut self.program.constants, constant));
        self.constants.insert(literal.clone(), id);
        Instruction::PushConst(id)
    }
}

/// Gives the index of the new entry.
fn append<T>(table: &mut Vec<T>, entry: T) -> u32 {
    table.push(entry);
    table.len() as u32 - 1
}

/// A global that is reached and has no definition. The generator that reports it is of no further use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Undefined(pub Name);

impl fmt::Display for Undefined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is used but not defined", self.0)
    }
}

impl std::error::Error for Undefined {}
