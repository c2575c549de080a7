//! Arity raising: a function that gives a function takes the further arguments at once, so that monadic
//! code builds no closures.
//!
//! ```text
//! eval = λe. case e of Lit n → λs. (n, s); Neg a → bind (eval a) k
//!   ⇒   eval = λe s. (case e of …) s
//! ```
//!
//! Invariant: only a bounded amount of work is repeated. What comes before the inner λ is done at each
//! call, and not once for each partial application. So it must be cheap, or else `oneShot` must promise
//! that the λ is entered once. A λ over the world token makes no such promise: an action may be run twice.
//! Nor may that work pick a part out of some data, since the partial application would keep the whole.
//!
//! A recursive function is first assumed to have any arity, which is lowered until it holds.

use std::rc::Rc;

use gmachine_bytecode::{Operand, Primitive};
use gmc_core::{Case, Expr, Supply, Test, Var};
use gmc_source::work::spend;

use crate::forms::{as_call, branches, first_constructor, under_lets, variables};
use crate::group::Group;
use crate::knowledge::Globals;
use crate::table::Table;

/// The analysis may take this many steps, and [`STEPS_PER_VARIABLE`] more for each variable.
const BASE_STEPS: usize = 20_000;
const STEPS_PER_VARIABLE: usize = 100;

/// Gives whether it changed anything.
pub(crate) fn raise(group: &mut Group, globals: &Globals) -> bool {
    let mut is_top_level = Table::default();
    for (variable, _) in group.spine() {
        is_top_level[variable] = true;
    }
    let mut is_mentioned = Table::default();
    group.body.walk(&mut |expr| {
        if let Expr::Var(variable) = expr {
            is_mentioned[*variable] = true;
        }
    });
    let steps = BASE_STEPS + STEPS_PER_VARIABLE * group.supply.limit();
    let (supply, arities, is_recursive) = (&mut group.supply, Table::default(), Table::default());
    let mut raiser = Raiser {
        globals,
        supply,
        is_top_level,
        is_mentioned,
        arities,
        is_recursive,
        steps,
        has_raised: false,
    };
    raiser.visit(&mut group.body);
    raiser.has_raised
}

/// The parameters that a variable's function takes before it does much work.
#[derive(Clone, Default)]
enum Arity {
    /// It is not known to be a function.
    #[default]
    None,
    Takes(Rc<[Var]>),
    /// It is assumed to take any number.
    Any,
}

/// The function that an expression gives, and what it costs to get there.
#[derive(Clone)]
struct ArityType {
    /// The parameters of the function that it gives; `None` if it gives nothing.
    parameters: Option<Vec<Var>>,
    /// Whether it does little work on the way.
    is_cheap: bool,
    /// Whether other branches are sure to have its type.
    is_uniformly_typed: bool,
    /// Whether it gets its function from a recursive call. Each step may be cheap, but nothing bounds
    /// the number of steps.
    recurs: bool,
}

struct Raiser<'a> {
    globals: &'a Globals<'a>,
    supply: &'a mut Supply,
    is_top_level: Table<bool>,
    is_mentioned: Table<bool>,
    arities: Table<Arity>,
    /// The functions whose arity is being solved, and the thunks that call one to get their value.
    is_recursive: Table<bool>,
    steps: usize,
    has_raised: bool,
}

impl ArityType {
    const NOTHING: ArityType =
        ArityType { parameters: None, is_cheap: true, is_uniformly_typed: true, recurs: false };

    fn function(parameters: &[Var], is_cheap: bool) -> ArityType {
        ArityType { parameters: Some(parameters.to_vec()), is_cheap, is_uniformly_typed: true, recurs: false }
    }

    fn after(self, is_cheap: bool) -> ArityType {
        ArityType { is_cheap: self.is_cheap && is_cheap, ..self }
    }

    /// One branch or the other. If one is entered once, so is the other, whatever its arity seems to be.
    /// A branch that is a variable does no work to get to its function, so it can take a world token too.
    fn or(self, other: ArityType) -> ArityType {
        let (is_cheap, is_uniformly_typed) =
            (self.is_cheap && other.is_cheap, self.is_uniformly_typed && other.is_uniformly_typed);
        let recurs = self.recurs || other.recurs;
        let parameters = match (self.parameters, other.parameters) {
            (Some(this), Some(that)) => {
                let (short, mut long) = if this.len() <= that.len() { (this, that) } else { (that, this) };
                for (kept, merged) in long.iter_mut().zip(&short) {
                    kept.is_world |= merged.is_world;
                    kept.is_one_shot |= merged.is_one_shot;
                }
                let is_free = |index: usize| long[index].is_one_shot || index == 0 && long[0].is_world;
                let end = (short.len()..long.len()).find(|&index| !is_uniformly_typed || !is_free(index));
                long.truncate(end.unwrap_or(long.len()));
                Some(long)
            }
            (this, that) => this.or(that),
        };
        ArityType { parameters, is_cheap, is_uniformly_typed, recurs }
    }
}

/// Whether it looks at a value before it gives its own.
fn examines(expr: &Expr) -> bool {
    match under_lets(expr) {
        Expr::Apply(function, _, _) => examines(function),
        inner => matches!(inner, Expr::Case(_) | Expr::Join(_)),
    }
}

impl Raiser<'_> {
    fn visit(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Lambda(..) => {
                let arity = self.arity(None, expr);
                self.expand(expr, &arity);
            }
            Expr::Let(variable, value, body) => {
                self.arities[*variable] = self.arity(Some(*variable), value);
                self.binding(*variable, value);
                self.visit(body);
            }
            Expr::Letrec(bindings, body) => {
                self.solve(bindings);
                for (variable, value) in bindings.iter_mut() {
                    self.binding(*variable, value);
                }
                self.visit(body);
            }
            _ => expr.for_each_child_mut(&mut |child| self.visit(child)),
        }
    }

    fn binding(&mut self, variable: Var, value: &mut Expr) {
        // A partial application is as good as a λ already, except as a definition.
        if value.is_atom() || matches!(value, Expr::Apply(..)) && !self.is_top_level[variable] {
            return self.visit(value);
        }
        let arity = self.arities[variable].clone();
        self.expand(value, &arity);
    }

    /// Gives the value its arity, and goes on inside it.
    fn expand(&mut self, value: &mut Expr, arity: &Arity) {
        let present = value.parameters().len();
        let body = if let Expr::Lambda(_, body) = value { body } else { &mut *value };
        self.visit(body);
        if let Arity::Takes(parameters) = arity
            && parameters.len() > present
        {
            let fresh = |&like: &Var| Var { is_evaluated: false, ..self.supply.like(like) };
            let added: Vec<Var> = parameters[present..].iter().map(fresh).collect();
            let applied = body.take().apply(variables(&added));
            *value = Expr::lambda(value.parameters().iter().copied().chain(added).collect(), applied);
            self.has_raised = true;
        }
    }

    /// Once the steps have run out, each member falls to the arity that it is written with.
    fn solve(&mut self, bindings: &[(Var, Expr)]) {
        for (variable, _) in bindings {
            self.arities[*variable] = Arity::Any;
            self.is_recursive[*variable] = true;
        }
        let mut is_stable = false;
        while !is_stable {
            is_stable = true;
            for (variable, value) in bindings {
                let arity = self.optimistic_arity(None, value);
                if arity.count() < self.arities[*variable].count() {
                    self.arities[*variable] = arity;
                    is_stable = false;
                }
            }
            // Those that never give anything keep the arity that they are written with.
            if is_stable {
                for (variable, value) in bindings {
                    if let Arity::Any = self.arities[*variable] {
                        self.arities[*variable] = Arity::of(value.parameters());
                        is_stable = false;
                    }
                }
            }
        }
        for (variable, _) in bindings {
            self.is_recursive[*variable] = false;
        }
    }

    fn arity(&mut self, variable: Option<Var>, value: &Expr) -> Arity {
        match self.optimistic_arity(variable, value) {
            Arity::Any => Arity::of(value.parameters()),
            arity => arity,
        }
    }

    /// The parameters that the value has, and those that it could take without losing much sharing. It is
    /// [`Arity::Any`] if every branch fails or comes to a function that is still assumed to take any number.
    fn optimistic_arity(&mut self, variable: Option<Var>, value: &Expr) -> Arity {
        let present = value.parameters();
        let arity_type = self.arity_type(if let Expr::Lambda(_, body) = value { body } else { value });
        if let Some(variable) = variable {
            self.is_recursive[variable] = arity_type.recurs;
        }
        let Some(further) = arity_type.parameters else { return Arity::Any };
        // `seq` would tell a thunk that can fail from the function that it stands for.
        let is_action = further.iter().any(|parameter| parameter.is_world);
        let can_fail = present.is_empty() && !is_action && examines(value);
        let may_loop = arity_type.recurs && !present.is_empty();
        let taken = if arity_type.is_cheap && !can_fail && !may_loop {
            further.len()
        } else {
            further.iter().take_while(|parameter| parameter.is_one_shot).count()
        };
        Arity::of(&[present, &further[..taken]].concat())
    }

    fn arity_type(&mut self, expr: &Expr) -> ArityType {
        let Some(steps) = self.steps.checked_sub(1) else { return ArityType::function(&[], false) };
        self.steps = steps;
        spend(1);
        match expr {
            Expr::Lambda(..) => match self.optimistic_arity(None, expr) {
                Arity::Takes(parameters) => ArityType::function(&parameters, true),
                _ => ArityType::function(expr.parameters(), true),
            },
            Expr::Let(variable, value, body) => {
                self.arities[*variable] = match **value {
                    Expr::Lambda(..) | Expr::Apply(..) | Expr::Case(_) | Expr::Let(..) => {
                        self.optimistic_arity(Some(*variable), value)
                    }
                    _ => Arity::None,
                };
                let arity_type = self.arity_type(body);
                let is_cheap =
                    arity_type.is_cheap && (self.arities[*variable].count() > 0 || self.is_cheap(value));
                arity_type.after(is_cheap)
            }
            Expr::Letrec(bindings, body) => {
                self.solve(bindings);
                let is_cheap = bindings.iter().all(|(variable, _)| self.arities[*variable].count() > 0);
                self.arity_type(body).after(is_cheap)
            }
            Expr::Case(case) => self.case(case),
            Expr::Join(join) => {
                let mut arity_type = ArityType::NOTHING.after(!join.recursive);
                expr.for_each_child(&mut |body| {
                    arity_type =
                        std::mem::replace(&mut arity_type, ArityType::NOTHING).or(self.arity_type(body))
                });
                arity_type
            }
            Expr::Jump(_, arguments) => ArityType::NOTHING.after(self.are_cheap(arguments)),
            Expr::Primitive(primitive, _, _) if primitive.result() == Operand::Never => ArityType::NOTHING,
            Expr::Var(_) | Expr::Global(_) | Expr::Apply(..) => self.call(expr),
            Expr::Literal(_) | Expr::Construct(..) => {
                ArityType { is_uniformly_typed: false, ..ArityType::function(&[], false) }
            }
            _ => ArityType::function(&[], false),
        }
    }

    fn case(&mut self, case: &Case) -> ArityType {
        let mut arity_type =
            branches(case).fold(ArityType::NOTHING, |arity_type, body| arity_type.or(self.arity_type(body)));
        arity_type.is_uniformly_typed &=
            !case.arms.iter().any(|arm| matches!(&arm.test, Test::Constructor(it) if it.refines_types));
        let is_cheap = arity_type.is_cheap && !self.discards_data(case) && self.is_cheap(&case.scrutinee);
        arity_type.after(is_cheap)
    }

    /// Whether some field of what the case examines may be garbage afterwards.
    fn discards_data(&self, case: &Case) -> bool {
        let is_data = first_constructor(case).is_some_and(|it| !it.is_dictionary);
        let mut fields = case.arms.iter().flat_map(|arm| &arm.fields);
        is_data && (case.default.is_some() || fields.any(|&field| !self.is_mentioned[field]))
    }

    fn call(&mut self, expr: &Expr) -> ArityType {
        let (function, arguments) = as_call(expr);
        let arity_type = match function {
            Expr::Var(variable) => match &self.arities[*variable] {
                Arity::None => ArityType::function(&[], true),
                Arity::Takes(parameters) => ArityType::function(parameters, true),
                Arity::Any => ArityType::NOTHING,
            },
            Expr::Global(_) if self.globals.never_returns(expr) => return ArityType::NOTHING,
            Expr::Global(global) => {
                ArityType::function(self.globals.get(*global).as_ref().map_or(&[], |it| &it.parameters), true)
            }
            _ => self.arity_type(function),
        };
        let recurs =
            arity_type.recurs || matches!(function, Expr::Var(variable) if self.is_recursive[*variable]);
        let arity_type = match &arity_type.parameters {
            _ if arguments.is_empty() => arity_type,
            None => arity_type.after(self.are_cheap(arguments)),
            Some(parameters) if arguments.len() < parameters.len() => ArityType::function(
                &parameters[arguments.len()..],
                arity_type.is_cheap && self.are_cheap(arguments),
            ),
            Some(_) => ArityType::function(&[], false),
        };
        ArityType { recurs, ..arity_type }
    }

    fn are_cheap(&mut self, exprs: &[Expr]) -> bool {
        exprs.iter().all(|expr| self.is_cheap(expr))
    }

    /// Whether evaluating it again takes little time. A variable is evaluated once in any case.
    fn is_cheap(&mut self, expr: &Expr) -> bool {
        let Some(steps) = self.steps.checked_sub(1) else { return false };
        self.steps = steps;
        spend(1);
        match expr {
            Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) | Expr::Lambda(..) => true,
            Expr::Construct(_, parts) | Expr::Jump(_, parts) => self.are_cheap(parts),
            Expr::Primitive(primitive, operands, _) => {
                is_quick(*primitive, operands) && self.are_cheap(operands)
            }
            Expr::Apply(..) => self.call(expr).is_cheap,
            Expr::Let(variable, value, body) => {
                self.arities[*variable] = Arity::of(value.parameters());
                self.is_cheap(value) && self.is_cheap(body)
            }
            Expr::Case(case) => {
                !self.discards_data(case)
                    && self.is_cheap(&case.scrutinee)
                    && branches(case).all(|body| self.is_cheap(body))
            }
            Expr::Join(join) if !join.recursive => {
                self.is_cheap(&join.points[0].body) && self.is_cheap(&join.body)
            }
            Expr::Letrec(..) => self.arity_type(expr).is_cheap,
            _ => false,
        }
    }
}

impl Arity {
    fn of(parameters: &[Var]) -> Arity {
        if parameters.is_empty() { Arity::None } else { Arity::Takes(parameters.into()) }
    }

    fn count(&self) -> usize {
        match self {
            Arity::None => 0,
            Arity::Takes(parameters) => parameters.len(),
            Arity::Any => usize::MAX,
        }
    }
}

fn is_quick(primitive: Primitive, operands: &[Expr]) -> bool {
    use Primitive::{IntegerAdd, IntegerEq, IntegerLe, IntegerLt, IntegerNe, IntegerSub, StringUnpack};
    let is_scalar = |operand: &Operand| matches!(operand, Operand::Int | Operand::Double | Operand::Value);
    !primitive.has_effect()
        && (primitive.operands().iter().all(is_scalar)
            || primitive.result() == Operand::Never
            || primitive == StringUnpack
            || matches!(primitive, IntegerAdd | IntegerSub | IntegerEq | IntegerNe | IntegerLt | IntegerLe)
                && operands.iter().any(|operand| matches!(operand, Expr::Literal(_))))
}
