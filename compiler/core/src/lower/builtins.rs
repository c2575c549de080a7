//! Constructors, primitives, actions and strings. In core the first two are saturated, so one that
//! lacks arguments is wrapped in a λ, and an action becomes a function of the world token.
//!
//! ```text
//! CONS (f x)      ⇒   let a = f x in λb. CONS a b
//! ref.read cell   ⇒   λw. ref.read(cell, w)
//! ```

use gmc_enriched::{Builtin, Con, Constructor, Literal, Primitive};
use gmc_source::symbol;

use super::Lowerer;
use crate::{Arm, Expr, Test, Var};

impl Lowerer {
    pub(super) fn constructor(&mut self, constructor: &Con, arguments: Vec<Expr>) -> Expr {
        self.made_fail_value |= *constructor == Constructor::fail();
        self.saturate(constructor.arity(), arguments, |lowerer, mut fields| {
            let mut forced = Vec::new();
            for (field, _) in fields.iter_mut().zip(&constructor.strict).filter(|(_, strict)| **strict) {
                let value = lowerer.supply.variable(symbol!("field"));
                forced.push((value, std::mem::replace(field, Expr::Var(value))));
            }
            let built = Expr::Construct(constructor.clone(), fields);
            forced.into_iter().rev().fold(built, |body, (value, field)| Expr::force(value, field, body))
        })
    }

    pub(super) fn primitive(&mut self, primitive: Primitive, arguments: Vec<Expr>) -> Expr {
        if !primitive.has_effect() {
            return self.saturate(primitive.arity(), arguments, |lowerer, operands| {
                Expr::primitive(primitive, operands).at(&lowerer.position)
            });
        }
        self.action(primitive.arity(), arguments, |lowerer, mut operands, world| {
            operands.push(Expr::Var(world));
            Expr::primitive(primitive, operands).at(&lowerer.position)
        })
    }

    pub(super) fn builtin(&mut self, builtin: Builtin, arguments: Vec<Expr>) -> Expr {
        match builtin {
            Builtin::Return => {
                self.action(1, arguments, |_, mut operands, world| Expr::done(world, operands[0].take()))
            }
            Builtin::Bind => self.action(2, arguments, |lowerer, mut operands, world| {
                lowerer.after(operands[0].take(), world, |world, result| {
                    operands[1].take().apply([result, world].map(Expr::Var))
                })
            }),
            Builtin::Perform => self.saturate(1, arguments, |lowerer, mut operands| {
                let world = lowerer.supply.world();
                Expr::Run(
                    world,
                    Box::new(lowerer.after(operands[0].take(), world, |_, result| Expr::Var(result))),
                )
            }),
        }
    }

    /// `case action world of Done world' result → rest`
    fn after(&mut self, action: Expr, world: Var, rest: impl FnOnce(Var, Var) -> Expr) -> Expr {
        let (next, result) = (self.supply.world(), self.supply.variable(symbol!("result")));
        let arm = Arm {
            test: Test::Constructor(Constructor::done()),
            fields: vec![next, result],
            body: rest(next, result),
        };
        Expr::case(action.apply([Expr::Var(world)]), self.supply.variable(symbol!("done")), vec![arm], None)
    }

    /// A function of `arity` operands that gives an action.
    fn action(
        &mut self,
        arity: usize,
        arguments: Vec<Expr>,
        run: impl FnOnce(&mut Self, Vec<Expr>, Var) -> Expr,
    ) -> Expr {
        self.saturate(arity, arguments, |lowerer, operands| {
            lowerer.share(operands, |lowerer, operands| {
                let world = lowerer.supply.world();
                Expr::lambda(vec![world], run(lowerer, operands, world))
            })
        })
    }

    /// Applies an operation that `build`s its result from exactly `arity` operands.
    fn saturate(
        &mut self,
        arity: usize,
        mut arguments: Vec<Expr>,
        build: impl FnOnce(&mut Self, Vec<Expr>) -> Expr,
    ) -> Expr {
        if arguments.len() >= arity {
            let surplus = arguments.split_off(arity);
            return build(self, arguments).apply(surplus);
        }
        self.share(arguments, |lowerer, mut operands| {
            let missing: Vec<Var> =
                (operands.len()..arity).map(|_| lowerer.supply.variable(symbol!("a"))).collect();
            operands.extend(missing.iter().copied().map(Expr::Var));
            Expr::lambda(missing, build(lowerer, operands))
        })
    }

    /// Names the operands, so that they can go under a λ and still be evaluated at most once.
    fn share(&mut self, mut operands: Vec<Expr>, build: impl FnOnce(&mut Self, Vec<Expr>) -> Expr) -> Expr {
        let mut named = Vec::new();
        for operand in operands.iter_mut().filter(|operand| !operand.is_atom()) {
            let variable = self.supply.variable(symbol!("a"));
            named.push((variable, std::mem::replace(operand, Expr::Var(variable))));
        }
        named
            .into_iter()
            .rev()
            .fold(build(self, operands), |body, (variable, value)| Expr::bind(variable, value, body))
    }
}

/// The list of these code points.
pub(super) fn string(characters: &[u32]) -> Expr {
    let nil = Expr::Construct(Constructor::nil(), Vec::new());
    match characters {
        [] => nil,
        [only] => Expr::Construct(Constructor::cons(), vec![Expr::int(i64::from(*only)), nil]),
        _ => Expr::primitive(
            Primitive::StringUnpack,
            vec![Expr::Literal(Literal::Bytes(encode(characters).into())), nil],
        ),
    }
}

/// UTF-8, in which surrogates are encoded like their neighbours.
fn encode(characters: &[u32]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(characters.len());
    for &code in characters {
        match char::from_u32(code) {
            Some(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            None => bytes.extend(
                [0xe0 | code >> 12, 0x80 | (code >> 6) & 0x3f, 0x80 | code & 0x3f].map(|byte| byte as u8),
            ),
        }
    }
    bytes
}
