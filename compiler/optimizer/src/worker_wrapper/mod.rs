//! Worker and wrapper: a function takes the fields of a product in its place, drops the arguments that
//! it does not use, and returns the fields of the product that it builds.
//!
//! Invariant: only what is sure to be evaluated is taken apart, and only what is surely built is returned as fields.
//!
//! ```text
//! step = λp. case p of (a, b) → (b, a + b)
//!   ⇒   step$w = λa b. results(b, a + b)
//!       step   = λp. case p of (a, b) → case step$w a b of results(c, d) → (c, d)
//! ```
//!
//! Every call in the group goes to the worker at once. The wrapper is left for other groups to inline.
//! A worker still builds the products, and takes them apart; the simplifier then cancels the two.

mod parameters;
mod products;

use gmc_core::{Expr, LocalName, Position, Step, Supply, Var};
use gmc_enriched::{Con, Constructor};
use gmc_source::symbol;

use self::parameters::{Parameter, Parameters};
use self::products::Product;
use crate::forms::{Binding, for_each_function, nullary, results_constructor, variables, wrap};
use crate::group::Group;
use crate::hints::Hints;
use crate::knowledge::Globals;
use crate::strictness::Strictness;
use crate::table::Table;

/// Gives whether it split anything.
pub(crate) fn split(group: &mut Group, globals: &Globals, strictness: &Strictness) -> bool {
    let parameters = Parameters::of(group, globals, strictness);
    let products = products::find(group, globals, &parameters);
    let mut splitter = Splitter {
        supply: &mut group.supply,
        hints: &mut group.hints,
        plans: Table::default(),
        has_split: false,
    };
    splitter.plan(&group.body, &parameters, &products);
    if splitter.has_split {
        splitter.rewrite(&mut group.body);
    }
    splitter.has_split
}

/// How a function or a join point is split.
#[derive(Clone)]
struct Plan {
    parameters: Vec<Parameter>,
    product: Option<Product>,
    /// A join point keeps its label, and has no worker.
    worker: Option<Var>,
    /// Whether it is mentioned other than in calls.
    needs_wrapper: bool,
}

struct Splitter<'a> {
    supply: &'a mut Supply,
    hints: &'a mut Hints,
    plans: Table<Option<Box<Plan>>>,
    has_split: bool,
}

impl Splitter<'_> {
    fn plan(&mut self, body: &Expr, found: &Parameters, products: &Table<Option<Product>>) {
        body.walk(&mut |expr| {
            if let Expr::Join(join) = expr {
                for point in &join.points {
                    let parameters = found.of_parameters(&point.parameters);
                    if parameters.iter().any(|it| *it != Parameter::Kept) {
                        let plan = Plan { parameters, product: None, worker: None, needs_wrapper: false };
                        self.plans[point.label] = Some(Box::new(plan));
                        self.has_split = true;
                    }
                }
            }
            for_each_function(expr, |function, parameters, _| {
                let (mut parameters, product) = (found.of_parameters(parameters), products[function].clone());

                if parameters.iter().all(|it| *it == Parameter::Absent) {
                    parameters[0] = Parameter::Dummy;
                }
                if product.is_some() || parameters.iter().any(|it| *it != Parameter::Kept) {
                    let worker = Some(self.supply.variable(function.name.then(Step::Worker)));
                    let plan = Plan { parameters, product, worker, needs_wrapper: found.escapes(function) };
                    self.plans[function] = Some(Box::new(plan));
                    self.has_split = true;
                }
            });
        });
    }

    fn rewrite(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(&mut |child| self.rewrite(child));
        match expr {
            Expr::Apply(function, arguments, position) => {
                if let Expr::Var(variable) = **function
                    && let Some(plan) =
                        self.plans[variable].clone().filter(|it| arguments.len() >= it.parameters.len())
                {
                    let surplus = arguments.split_off(plan.parameters.len());
                    *expr = self
                        .call_worker(&plan, std::mem::take(arguments), position)
                        .apply(surplus)
                        .at(position);
                }
            }
            Expr::Jump(label, arguments) => {
                if let Some(plan) = self.plans[*label].clone() {
                    let (bindings, arguments) = self.unpack(&plan, std::mem::take(arguments));
                    *expr = wrap(bindings, Expr::Jump(*label, arguments));
                }
            }
            Expr::Join(join) => {
                for point in &mut join.points {
                    if let Some(plan) = self.plans[point.label].clone() {
                        (point.parameters, point.body) =
                            self.repack(&plan, &point.parameters, point.body.take());
                    }
                }
            }
            Expr::Let(variable, value, body) if self.plans[*variable].is_some() => {
                let bindings = self.split_function(*variable, value.take());
                *expr = bindings
                    .into_iter()
                    .rfold(body.take(), |body, (name, value)| Expr::bind(name, value, body));
            }
            Expr::Letrec(bindings, _) => {
                let split = std::mem::take(bindings)
                    .into_iter()
                    .flat_map(|(name, value)| self.split_function(name, value));
                *bindings = split.collect();
            }
            _ => {}
        }
    }

    /// The worker and then the wrapper, or else the binding as it is.
    fn split_function(&mut self, function: Var, value: Expr) -> Vec<(Var, Expr)> {
        let Some((plan, worker)) =
            self.plans[function].clone().and_then(|plan| plan.worker.map(|it| (plan, it)))
        else {
            return vec![(function, value)];
        };
        let Expr::Lambda(parameters, body) = value else { unreachable!("only functions have plans") };
        let (mut own, mut body) = self.repack(&plan, &parameters, *body);
        for parameter in own.iter_mut() {
            parameter.is_one_shot = false;
        }
        if let Some(product) = &plan.product {
            body = self.open(product, body);
        }
        let mut bindings = vec![(worker, Expr::Lambda(own, Box::new(body)))];
        if plan.needs_wrapper {
            let outer: Vec<Var> = parameters.iter().map(|&parameter| self.supply.like(parameter)).collect();
            let call = self.call_worker(&plan, variables(&outer), &Position::default());
            bindings.push((function, Expr::Lambda(outer, Box::new(call))));
        }
        self.hints.split(function, worker, plan.needs_wrapper);
        bindings
    }

    /// The worker's parameters, and its body, which begins by building the products again.
    fn repack(&mut self, plan: &Plan, parameters: &[Var], body: Expr) -> (Vec<Var>, Expr) {
        let (mut own, mut bindings) = (Vec::new(), Vec::new());
        for (&parameter, how) in parameters.iter().zip(&plan.parameters) {
            match how {
                Parameter::Kept | Parameter::Dummy => own.push(parameter),
                // It may still be passed to a function that does not use it either.
                Parameter::Absent => bindings.push(Binding::Let(parameter, nullary(Constructor::unit()))),
                Parameter::Unpacked(constructor) => {
                    let fields = self.fields(constructor, parameter.name);
                    bindings.push(Binding::Let(
                        parameter,
                        Expr::Construct(constructor.clone(), variables(&fields)),
                    ));
                    own.extend(fields);
                }
            }
        }
        (own, wrap(bindings, body))
    }

    /// The cases that take the arguments apart, and the worker's arguments.
    fn unpack(&mut self, plan: &Plan, arguments: Vec<Expr>) -> (Vec<Binding>, Vec<Expr>) {
        let (mut bindings, mut passed) = (Vec::new(), Vec::new());
        for (argument, how) in arguments.into_iter().zip(&plan.parameters) {
            match how {
                Parameter::Kept => passed.push(argument),
                Parameter::Absent => {}
                Parameter::Dummy => passed.push(nullary(Constructor::unit())),
                Parameter::Unpacked(constructor) => {
                    let fields = self.fields(constructor, symbol!("field"));
                    passed.extend(variables(&fields));
                    bindings.push(self.take_apart(argument, constructor.clone(), fields));
                }
            }
        }
        (bindings, passed)
    }

    fn call_worker(&mut self, plan: &Plan, arguments: Vec<Expr>, position: &Position) -> Expr {
        let (mut bindings, arguments) = self.unpack(plan, arguments);
        let call = Expr::Var(plan.worker.expect("a function has a worker")).apply(arguments).at(position);
        let Some(product) = &plan.product else { return wrap(bindings, call) };
        let (world, fields) = (
            product.is_of_action.then(|| self.supply.world()),
            self.fields(&product.constructor, symbol!("result")),
        );
        let built = Expr::Construct(product.constructor.clone(), variables(&fields));
        bindings.push(self.take_apart(
            call,
            results_constructor(&product.constructor, product.is_of_action),
            world.into_iter().chain(fields).collect(),
        ));
        wrap(
            bindings,
            match world {
                Some(world) => Expr::done(world, built),
                None => built,
            },
        )
    }

    /// Makes the body give the fields of its product.
    fn open(&mut self, product: &Product, mut body: Expr) -> Expr {
        let (mut bindings, mut results) = (Vec::new(), Vec::new());
        if product.is_of_action {
            let (world, result) = (self.supply.world(), self.supply.variable(symbol!("result")));
            bindings.push(self.take_apart(body, Constructor::done(), vec![world, result]));
            results.push(world);
            body = Expr::Var(result);
        }
        let fields = self.fields(&product.constructor, symbol!("result"));
        results.extend(&fields);
        bindings.push(self.take_apart(body, product.constructor.clone(), fields));
        wrap(
            bindings,
            Expr::Construct(
                results_constructor(&product.constructor, product.is_of_action),
                variables(&results),
            ),
        )
    }

    fn fields(&mut self, constructor: &Constructor, name: impl Into<LocalName> + Copy) -> Vec<Var> {
        constructor
            .strict
            .iter()
            .map(|&is_evaluated| Var { is_evaluated, ..self.supply.variable(name) })
            .collect()
    }

    fn take_apart(&mut self, value: Expr, constructor: Con, fields: Vec<Var>) -> Binding {
        Binding::Unpack { value, binder: self.supply.variable(symbol!("v")), constructor, fields }
    }
}
