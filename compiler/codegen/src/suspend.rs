//! Gives a supercombinator to each suspended expression that no instruction can build as it is.
//!
//! Afterwards every suspended expression is an atom, a constructor, a selection or an application.
//! The direct scheme also turns constant data inside functions into CAFs, to build it only once.
//!
//! ```text
//! f x = g (x + 1) "yes"   ⇒   f$1 x = x + 1;  f$2 = "yes";  f x = g (f$1 x) f$2
//! ```

use gmachine_bytecode::Primitive;
use gmc_core::{Expr, Name, Step, Supply};
use gmc_enriched::{Constructor, Literal};
use gmc_source::{global, symbol};

use crate::scheme::Scheme;
use crate::tables::Tables;

/// A longer string is unpacked each time, since as a list it takes twenty times the space.
const MAX_SHARED_STRING_BYTES: usize = 256;

/// Rewrites a definition, and defines what it takes out of it.
pub(crate) fn name_suspensions(name: Name, definition: &mut Expr, scheme: Scheme, tables: &mut Tables) {
    let shares_constants = scheme == Scheme::Direct && !definition.parameters().is_empty();
    let body = if let Expr::Lambda(_, body) = definition { body } else { definition };
    let mut suspender = Suspender { source: name, scheme, shares_constants, count: 0, tables };
    suspender.root(body);
}

struct Suspender<'a> {
    source: Name,
    scheme: Scheme,
    shares_constants: bool,
    count: u32,
    tables: &'a mut Tables,
}

/// If an expression is constant data, how many nodes it has in the heap.
type ConstantSize = Option<usize>;

impl Suspender<'_> {
    fn root(&mut self, body: &mut Expr) {
        let size = self.strict(body);
        self.share(body, size, false);
    }

    fn strict(&mut self, expr: &mut Expr) -> ConstantSize {
        let builds_function = self.scheme == Scheme::Textbook && matches!(expr, Expr::Apply(..));
        self.children(expr, builds_function)
    }

    /// Rewrites the parts of an expression. If the whole is constant data, it is left for an enclosing
    /// expression to share, so that only the largest constants become CAFs.
    fn children(&mut self, expr: &mut Expr, all_suspended: bool) -> ConstantSize {
        if expr.is_atom() {
            return (!matches!(expr, Expr::Var(_))).then_some(0);
        }
        if let Some(length) = string_length(expr) {
            return (length <= MAX_SHARED_STRING_BYTES).then_some(length);
        }
        let is_data = self.is_data(expr);
        let aliases = if let Expr::Letrec(bindings, _) = expr { bindings.len() } else { 0 };
        // For each child, whether it is suspended, and its size.
        let mut parts: Vec<(bool, ConstantSize)> = Vec::new();
        expr.for_each_child(&mut |_| parts.push((all_suspended || expr.suspends_child(parts.len()), None)));
        let mut index = 0;
        expr.for_each_child_mut(&mut |child| {
            parts[index].1 = match child {
                // `letrec x = x` must be a thunk that finds itself, not an indirection to itself.
                Expr::Var(_) if index < aliases => self.extract(child),
                _ if parts[index].0 => self.lazy(child),
                _ => self.strict(child),
            };
            index += 1;
        });
        let size = parts.iter().map(|&(_, size)| size).sum::<ConstantSize>().filter(|_| is_data);
        if size.is_none() {
            let mut parts = parts.into_iter();
            expr.for_each_child_mut(&mut |child| {
                if let Some((is_suspended, size)) = parts.next() {
                    self.share(child, size, is_suspended);
                }
            });
        }
        size.map(|nodes| nodes + 1)
    }

    fn lazy(&mut self, expr: &mut Expr) -> ConstantSize {
        if let Expr::Primitive(Primitive::StringUnpack, _, _) = expr {
            let size = string_length(expr).filter(|&length| length <= MAX_SHARED_STRING_BYTES);
            self.call_unpacker(expr);
            return size;
        }
        match expr {
            Expr::Case(case) if case.selected_field().is_some() && case.scrutinee.is_atom() => None,
            _ if self.builds_in_place(expr) => self.children(expr, true),
            _ => {
                self.strict(expr);
                self.extract(expr)
            }
        }
    }

    fn builds_in_place(&self, expr: &Expr) -> bool {
        match (expr, self.scheme) {
            (Expr::Apply(..) | Expr::Let(..) | Expr::Letrec(..), Scheme::Textbook) => true,
            (Expr::Apply(function, arguments, _), Scheme::Direct) if !self.is_data(expr) => {
                let is_one_node = arguments.len() == self.arity(function).max(1);
                is_one_node && function.is_atom() && arguments.iter().all(Expr::is_atom)
            }
            _ => expr.is_atom() || self.is_data(expr),
        }
    }

    /// Whether it is a constructor or a partial application.
    fn is_data(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Construct(..) => true,
            Expr::Apply(function, arguments, _) => arguments.len() < self.arity(function),
            _ => false,
        }
    }

    fn arity(&self, function: &Expr) -> usize {
        if let Expr::Global(global) = function { self.tables.signature(*global).arity } else { 0 }
    }

    /// Replaces the expression by a call of a new supercombinator.
    fn extract(&mut self, expr: &mut Expr) -> ConstantSize {
        let mut parameters: Vec<_> = expr.free_variables().into_iter().collect();
        let mut arguments: Vec<_> = parameters.iter().copied().map(Expr::Var).collect();
        if parameters.is_empty() {
            // As a CAF it would keep its value, however large, for as long as the code can be reached.
            parameters.push(Supply::above(expr).variable(symbol!("unused")));
            arguments.push(Expr::Construct(Constructor::unit(), Vec::new()));
        }
        let position = expr.position();
        *expr = self.define(Expr::lambda(parameters, expr.take())).apply(arguments).at(&position);
        None
    }

    /// Makes a CAF of constant data, and only one of equal strings. One node is as quickly built as fetched if it is needed at once.
    fn share(&mut self, expr: &mut Expr, size: ConstantSize, is_suspended: bool) {
        if !self.shares_constants || size.is_none_or(|nodes| nodes <= usize::from(!is_suspended)) {
            return;
        }
        let text = match &*expr {
            Expr::Primitive(_, operands, _) => Some(&operands[0]),
            Expr::Apply(function, arguments, _) if **function == Expr::Global(unpacker()) => {
                Some(&arguments[0])
            }
            _ => None,
        };
        *expr = match text {
            Some(Expr::Literal(text)) => match self.tables.strings.get(text) {
                Some(shared) => shared.clone(),
                None => {
                    let (text, shared) = (text.clone(), self.define(expr.clone()));
                    self.tables.strings.insert(text, shared.clone());
                    shared
                }
            },
            _ => self.define(expr.take()),
        };
    }

    /// All suspended strings share one supercombinator.
    fn call_unpacker(&mut self, expr: &mut Expr) {
        let name = unpacker();
        if !self.tables.is_defined(name) {
            let mut supply = Supply::default();
            let parameters = vec![supply.variable(symbol!("bytes")), supply.variable(symbol!("rest"))];
            let body =
                Expr::primitive(Primitive::StringUnpack, parameters.iter().copied().map(Expr::Var).collect());
            self.tables.define(name, Expr::lambda(parameters, body), 1);
        }
        if let Expr::Primitive(_, operands, position) = expr {
            *expr = Expr::Global(name).apply(std::mem::take(operands)).at(position);
            self.lazy(expr);
        }
    }

    fn define(&mut self, body: Expr) -> Expr {
        loop {
            self.count += 1;
            let name = self.source.then(Step::Suspension(self.count));
            // The type checker's name for a superclass may print the same.
            if !self.tables.is_defined(name.printed().into()) {
                self.tables.define(name, body, 1);
                return Expr::Global(name);
            }
        }
    }
}

fn unpacker() -> Name {
    global!("string", "unpack").into()
}

/// The length of the string literal that it is.
fn string_length(expr: &Expr) -> Option<usize> {
    let Expr::Primitive(Primitive::StringUnpack, operands, _) = expr else { return None };
    match &operands[..] {
        [Expr::Literal(Literal::Bytes(bytes)), Expr::Construct(_, fields)] if fields.is_empty() => {
            Some(bytes.len())
        }
        _ => None,
    }
}
