//! Forms of expression that several passes look for or build.

use gmachine_bytecode::{Operand, Primitive};
use gmc_core::{Arm, Case, Expr, Join, JoinPoint, Label, Test, Var};
use gmc_enriched::{Con, Constructor};
use gmc_source::work::spend;
use gmc_source::{Global, global};

/// A binding that is still to be put around an expression.
pub(crate) enum Binding {
    Let(Var, Expr),
    Letrec(Vec<(Var, Expr)>),
    /// `case value of variable → …`
    Force(Var, Expr),
    /// `case value of constructor fields → …`
    Unpack {
        value: Expr,
        binder: Var,
        constructor: Con,
        fields: Vec<Var>,
    },
    Join(JoinPoint),
    /// `join label parameter = … in entry`
    Continuation {
        label: Label,
        parameter: Var,
        entry: Expr,
    },
}

impl Binding {
    /// What it binds, if it is a let or a letrec.
    pub fn into_lets(self) -> Vec<(Var, Expr)> {
        match self {
            Binding::Let(variable, value) => vec![(variable, value)],
            Binding::Letrec(group) => group,
            _ => unreachable!("only lets float out of a suspension"),
        }
    }
}

/// Puts the bindings around the body, the first outermost.
pub(crate) fn wrap(bindings: Vec<Binding>, body: Expr) -> Expr {
    bindings.into_iter().rev().fold(body, |body, binding| match binding {
        Binding::Let(variable, value) => Expr::bind(variable, value, body),
        Binding::Letrec(bindings) => Expr::letrec(bindings, body),
        Binding::Force(variable, value) => Expr::force(variable, value, body),
        Binding::Unpack { value, binder, constructor, fields } => {
            Expr::case(value, binder, vec![Arm { test: Test::Constructor(constructor), fields, body }], None)
        }
        Binding::Continuation { label, parameter, entry } => Expr::join(label, vec![parameter], body, entry),
        Binding::Join(point) => Expr::Join(Box::new(Join { points: vec![point], recursive: false, body })),
    })
}

/// Moves the lets that the expression begins with to the bindings, and gives what they enclose.
pub(crate) fn peel_lets(mut expr: Expr, bindings: &mut Vec<Binding>) -> Expr {
    loop {
        expr = match expr {
            Expr::Let(variable, value, body) => {
                bindings.push(Binding::Let(variable, *value));
                *body
            }
            Expr::Letrec(group, body) => {
                bindings.push(Binding::Letrec(group));
                *body
            }
            _ => return expr,
        }
    }
}

/// What the lets that the expression begins with enclose.
pub(crate) fn under_lets(expr: &Expr) -> &Expr {
    let_bodies(expr).last().unwrap_or(expr)
}

/// The body of each let that the expression begins with, the outermost first.
pub(crate) fn let_bodies(expr: &Expr) -> impl Iterator<Item = &Expr> {
    fn body(expr: &Expr) -> Option<&Expr> {
        match expr {
            Expr::Let(_, _, body) | Expr::Letrec(_, body) => Some(body),
            _ => None,
        }
    }
    std::iter::successors(body(expr), |expr| body(expr))
}

/// The constructor that stands for the fields of a product as several results, until the last pass makes
/// them [`Expr::Results`]. That of an action has the world token as its first field, like `Done`.
pub(crate) fn results_constructor(product: &Constructor, of_action: bool) -> Con {
    let family = if of_action { action_family() } else { results_family() };
    let strict: Vec<bool> =
        of_action.then_some(false).into_iter().chain(product.strict.iter().copied()).collect();
    let name = Global::new(family.module, format!("{}{}", family.name, strict.len()));
    Con::new(Constructor { strict, ..Constructor::clone(&Constructor::lazy(name, family, 0, 1, 0)) })
}

fn action_family() -> Global {
    global!("Base.Types", "Done#")
}

fn results_family() -> Global {
    global!("Base.Types", "Results#")
}

/// Whether its values are never in the heap, so that no variable may stand for one.
pub(crate) fn is_transient(constructor: &Constructor) -> bool {
    is_action_result(constructor) || constructor.family == results_family()
}

pub(crate) fn is_action_result(constructor: &Constructor) -> bool {
    constructor.family == action_family()
}

/// The constructor of the case's first arm.
pub(crate) fn first_constructor(case: &Case) -> Option<&Con> {
    match &case.arms.first()?.test {
        Test::Constructor(constructor) => Some(constructor),
        Test::Int(_) => None,
    }
}

/// Whether the scrutinee is an action, whose effects come before the arm.
pub(crate) fn runs_action(case: &Case) -> bool {
    first_constructor(case).is_some_and(|constructor| is_action_result(constructor))
}

/// Whether, suspended, it is a selection that the collector can carry out.
pub(crate) fn is_selector(expr: &Expr) -> bool {
    matches!(expr, Expr::Case(case) if case.scrutinee.is_atom() && case.selected_field().is_some())
}

/// Whether the primitive evaluates the operand at this index. The world token is not an operand.
pub(crate) fn evaluates_operand(primitive: Primitive, index: usize) -> bool {
    primitive.operands().get(index).is_some_and(|&operand| operand != Operand::Lazy)
}

/// Calls `visit` on the variables that a primitive evaluates, itself or through those nested in it.
pub(crate) fn for_each_evaluated_operand(expr: &Expr, visit: &mut impl FnMut(Var)) {
    let Expr::Primitive(primitive, operands, _) = expr else { return };
    for (_, operand) in operands.iter().enumerate().filter(|(index, _)| evaluates_operand(*primitive, *index))
    {
        match operand {
            Expr::Var(variable) => visit(*variable),
            nested => for_each_evaluated_operand(nested, visit),
        }
    }
}

/// The fields of the arm that hold values: strict fields, and the results of most primitives.
pub(crate) fn evaluated_fields<'a>(scrutinee: &Expr, arm: &'a Arm) -> impl Iterator<Item = Var> + use<'a> {
    let is_value = matches!(scrutinee, Expr::Primitive(primitive, _, _)
        if primitive.has_effect() && primitive.result() != Operand::Lazy);
    let strict = match &arm.test {
        Test::Constructor(constructor) => &constructor.strict[..],
        Test::Int(_) => &[],
    };
    arm.fields.iter().zip(strict).filter(move |(_, strict)| is_value || **strict).map(|(field, _)| *field)
}

pub(crate) fn branches(case: &Case) -> impl Iterator<Item = &Expr> {
    case.arms.iter().map(|arm| &arm.body).chain(&case.default)
}

pub(crate) fn branches_mut(case: &mut Case) -> impl Iterator<Item = &mut Expr> {
    case.arms.iter_mut().map(|arm| &mut arm.body).chain(&mut case.default)
}

/// Calls `visit` on each expression that may give the result of this one, and on each jump.
pub(crate) fn for_each_tail<'a>(expr: &'a Expr, visit: &mut impl FnMut(&'a Expr)) {
    spend(1);
    match expr {
        Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) => for_each_tail(body, visit),
        Expr::Case(case) => {
            for body in branches(case) {
                for_each_tail(body, visit);
            }
        }
        Expr::Join(_) => expr.for_each_child(&mut |body| for_each_tail(body, visit)),
        _ => visit(expr),
    }
}

/// The same, by unique reference.
pub(crate) fn for_each_tail_mut(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    spend(1);
    match expr {
        Expr::Let(_, _, body) | Expr::Letrec(_, body) | Expr::Run(_, body) => for_each_tail_mut(body, visit),
        Expr::Case(case) => {
            for body in branches_mut(case) {
                for_each_tail_mut(body, visit);
            }
        }
        Expr::Join(_) => expr.for_each_child_mut(&mut |body| for_each_tail_mut(body, visit)),
        _ => visit(expr),
    }
}

/// Calls `visit` on the name, the parameters and the body of each function that this node binds.
pub(crate) fn for_each_function<'a>(expr: &'a Expr, mut visit: impl FnMut(Var, &'a [Var], &'a Expr)) {
    let mut binding = |variable: Var, value: &'a Expr| {
        if let Expr::Lambda(parameters, body) = value {
            visit(variable, parameters, body);
        }
    };
    match expr {
        Expr::Let(variable, value, _) => binding(*variable, value),
        Expr::Letrec(bindings, _) => {
            for (variable, value) in bindings.iter() {
                binding(*variable, value);
            }
        }
        _ => {}
    }
}

/// The function and the arguments of an application, or else the expression and none.
pub(crate) fn as_call(expr: &Expr) -> (&Expr, &[Expr]) {
    match expr {
        Expr::Apply(function, arguments, _) => (function, arguments),
        _ => (expr, &[]),
    }
}

pub(crate) fn variables(variables: &[Var]) -> Vec<Expr> {
    variables.iter().copied().map(Expr::Var).collect()
}

pub(crate) fn nullary(constructor: Con) -> Expr {
    Expr::Construct(constructor, Vec::new())
}

/// Whether work may move into a λ over these parameters, of which there may be none. A promise about
/// the first alone is not enough, since a partial application may be called many times.
pub(crate) fn is_entered_once(parameters: &[Var]) -> bool {
    parameters.iter().all(|parameter| parameter.is_one_shot)
}
