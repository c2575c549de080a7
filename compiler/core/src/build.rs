//! Constructors of expressions that keep the invariants: no empty application, λ or letrec.

use gmc_enriched::{Constructor, Literal, Primitive};

use crate::{Arm, Case, Expr, Join, JoinPoint, Label, Position, Test, Var};

impl Expr {
    /// `self` applied to the arguments, of which there may be none. An application keeps its position.
    pub fn apply(self, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let (function, mut all, position) = match self {
            Expr::Apply(function, earlier, position) => (*function, earlier, position),
            function => (function, Vec::new(), Position::default()),
        };
        all.extend(arguments);
        if all.is_empty() { function } else { Expr::Apply(Box::new(function), all, position) }
    }

    pub fn primitive(primitive: Primitive, operands: Vec<Expr>) -> Expr {
        Expr::Primitive(primitive, operands, Position::default())
    }

    /// Gives a call, a primitive or a case this position, unless it has one.
    #[must_use]
    pub fn at(mut self, position: &Position) -> Expr {
        if let Some(own) = self.own_position_mut().filter(|own| !own.is_known()) {
            *own = position.clone();
        }
        self
    }

    /// A λ over the parameters, of which there may be none. It merges with a λ directly inside it.
    pub fn lambda(mut parameters: Vec<Var>, body: Expr) -> Expr {
        match body {
            body if parameters.is_empty() => body,
            Expr::Lambda(inner, body) => {
                parameters.extend(inner);
                Expr::Lambda(parameters, body)
            }
            body => Expr::Lambda(parameters, Box::new(body)),
        }
    }

    /// `let variable = value in body`
    pub fn bind(variable: Var, value: Expr, body: Expr) -> Expr {
        Expr::Let(variable, Box::new(value), Box::new(body))
    }

    /// A letrec of the bindings, of which there may be none.
    pub fn letrec(bindings: Vec<(Var, Expr)>, body: Expr) -> Expr {
        if bindings.is_empty() { body } else { Expr::Letrec(bindings, Box::new(body)) }
    }

    pub fn case(scrutinee: Expr, binder: Var, arms: Vec<Arm>, default: Option<Expr>) -> Expr {
        Expr::Case(Box::new(Case { scrutinee, binder, arms, default, position: Position::default() }))
    }

    /// A strict let: `case value of binder → body`.
    pub fn force(binder: Var, value: Expr, body: Expr) -> Expr {
        Expr::case(value, binder, Vec::new(), Some(body))
    }

    /// `join label parameters = target in body`, which is not recursive.
    pub fn join(label: Label, parameters: Vec<Var>, target: Expr, body: Expr) -> Expr {
        let points = vec![JoinPoint { label, parameters, body: target }];
        Expr::Join(Box::new(Join { points, recursive: false, body }))
    }

    pub fn int(value: i64) -> Expr {
        Expr::Literal(Literal::Int(value))
    }

    /// `Done world result`
    pub fn done(world: Var, result: Expr) -> Expr {
        Expr::Construct(Constructor::done(), vec![Expr::Var(world), result])
    }

    /// Moves the expression out, and leaves a meaningless one.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::int(0))
    }

    /// The parameters of the λ that it is; none if it is not one.
    pub fn parameters(&self) -> &[Var] {
        match self {
            Expr::Lambda(parameters, _) => parameters,
            _ => &[],
        }
    }
}

impl Case {
    /// The index of the field that it selects, if it is `case e of C … x … → x`.
    pub fn selected_field(&self) -> Option<usize> {
        match (&self.arms[..], &self.default) {
            ([Arm { test: Test::Constructor(_), fields, body: Expr::Var(result) }], None) => {
                fields.iter().position(|field| field == result)
            }
            _ => None,
        }
    }
}
