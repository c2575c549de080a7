//! The little that can be told about types from untyped core: whether keeping a value can cost unbounded memory.
//!
//! Variables that are passed for one another have one type, so they are merged into a class, and a class has
//! the sort that any use of any member shows. A polymorphic function may merge classes that differ, and then the
//! more cautious sort wins.
//!
//! ```text
//! letrec go = λxs n. case xs of [] → n; _ : ys → go ys (int.add(n, 1))      xs, ys: lazy;  n, go's result: solid
//! ```

use gmachine_bytecode::Operand;
use gmc_core::{Definition, Expr, Name, Supply, Test, Var};
use gmc_enriched::Constructor;
use gmc_source::work::spend;
use petgraph::unionfind::UnionFind;
use serde::{Deserialize, Serialize};

use crate::forms::{as_call, branches, for_each_function, for_each_tail, is_transient};
use crate::knowledge::Globals;
use crate::known::{self, list};
use crate::table::{Key, Table};

/// From the least cautious to the most.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Sort {
    #[default]
    Unknown,
    /// It is built all at once, like a number, an array or a `Map`. Whoever uses it has held the whole.
    Solid,
    /// It may unfold as it is used, like a list.
    Lazy,
    Function,
    /// Several results, which are never in the heap.
    Transient,
}

pub(crate) struct Sorts<'a> {
    globals: &'a Globals<'a>,
    /// A variable's number stands for its value, and that number plus `results` for what a call of it gives.
    classes: UnionFind<usize>,
    results: usize,
    sorts: Vec<Sort>,
    /// Of each function and join point.
    parameters: Table<Box<[Var]>>,
    /// The definition at hand, and the variable that stands for it.
    itself: Option<(Name, Var)>,
}

/// The sorts of a definition's parameters, and last that of its result.
pub(crate) fn signature(definition: &Definition, globals: &Globals) -> Vec<Sort> {
    let mut supply = Supply::above(&definition.body);
    let (variable, parameters) = (supply.variable(definition.name.local()), definition.body.parameters());
    let mut sorts = Sorts::new(&supply, globals);
    sorts.itself = Some((definition.name, variable));
    sorts.parameters[variable] = parameters.into();
    sorts.binding(variable, &definition.body);
    let result = if parameters.is_empty() { sorts.variable(variable) } else { sorts.result(variable) };
    parameters.iter().map(|&parameter| sorts.variable(parameter)).chain([result]).collect()
}

/// The sort that a primitive requires of an operand, or gives.
pub(crate) fn of_operand(operand: Operand) -> Sort {
    match operand {
        Operand::Lazy | Operand::Value | Operand::Never | Operand::Ref => Sort::Unknown,
        _ => Sort::Solid,
    }
}

fn of_constructor(constructor: &Constructor) -> Sort {
    match () {
        () if is_transient(constructor) => Sort::Transient,
        () if constructor.is_dictionary || known::is_solid(constructor.family) => Sort::Solid,
        () if constructor.arity() == 0 => Sort::Unknown,
        () => Sort::Lazy,
    }
}

impl<'a> Sorts<'a> {
    pub fn of(body: &Expr, supply: &Supply, globals: &'a Globals<'a>) -> Sorts<'a> {
        let mut sorts = Sorts::new(supply, globals);
        sorts.visit(body, None);
        sorts
    }

    fn new(supply: &Supply, globals: &'a Globals<'a>) -> Sorts<'a> {
        let results = supply.limit();
        let (classes, sorts) = (UnionFind::new(2 * results), vec![Sort::Unknown; 2 * results]);
        Sorts { globals, classes, results, sorts, parameters: Table::default(), itself: None }
    }

    /// Nothing is known of a variable that was made after the analysis.
    pub fn variable(&self, variable: Var) -> Sort {
        self.class(variable.index(), 0)
    }

    /// The sort of what a local function gives.
    pub fn result(&self, function: Var) -> Sort {
        self.class(function.index(), self.results)
    }

    fn class(&self, index: usize, offset: usize) -> Sort {
        if index < self.results { self.sorts[self.classes.find(index + offset)] } else { Sort::Unknown }
    }

    /// The sort that a function requires of the argument at this index.
    pub fn argument(&self, function: &Expr, index: usize) -> Sort {
        let sort = match function {
            Expr::Var(variable) => self.parameters[*variable].get(index).map(|&it| self.variable(it)),
            Expr::Global(global) => self
                .globals
                .get(*global)
                .filter(|it| index < it.arity())
                .and_then(|it| it.sorts.get(index).copied()),
            _ => None,
        };
        sort.unwrap_or_default()
    }

    pub fn expression(&self, expr: &Expr) -> Sort {
        let mut sort = Sort::Unknown;
        for_each_tail(expr, &mut |tail| {
            sort = sort.max(match as_call(tail) {
                (Expr::Var(variable), []) => self.variable(*variable),
                (Expr::Var(function), arguments) if arguments.len() == self.parameters[*function].len() => {
                    self.result(*function)
                }
                (Expr::Global(global), [cons, _, _, surplus @ ..]) if *global == list::foldr() => {
                    match cons {
                        Expr::Lambda(own, body) if own.len() == 2 + surplus.len() => self.expression(body),
                        Expr::Lambda(own, _) if own.len() > 2 + surplus.len() => Sort::Function,
                        _ => Sort::Unknown,
                    }
                }
                _ => self.evident(tail),
            });
        });
        sort
    }

    /// What the outermost node shows by itself.
    fn evident(&self, expr: &Expr) -> Sort {
        match as_call(expr) {
            (Expr::Literal(_), _) => Sort::Solid,
            (Expr::Lambda(..), []) => Sort::Function,
            (Expr::Construct(constructor, _), _) => of_constructor(constructor),
            (Expr::Primitive(primitive, _, _), _) => of_operand(primitive.result()),
            (Expr::Global(global), [_]) if *global == list::build() => Sort::Lazy,
            (Expr::Global(global), arguments) => match self.globals.get(*global) {
                Some(callee) if arguments.len() < callee.arity() => Sort::Function,
                Some(callee) if arguments.len() == callee.arity() => {
                    callee.sorts.last().copied().unwrap_or_default()
                }
                _ => Sort::Unknown,
            },
            _ => Sort::Unknown,
        }
    }

    fn mark(&mut self, class: Option<usize>, sort: Sort) {
        if let Some(class) = class {
            let root = self.classes.find_mut(class);
            self.sorts[root] = self.sorts[root].max(sort);
        }
    }

    fn merge(&mut self, class: Option<usize>, other: usize) {
        let Some(class) = class else { return };
        let sort = [class, other].map(|it| self.sorts[self.classes.find_mut(it)]);
        self.classes.union(class, other);
        self.mark(Some(class), sort[0].max(sort[1]));
    }

    /// Visits an expression whose value belongs to the class, if there is one.
    fn visit(&mut self, expr: &Expr, class: Option<usize>) {
        spend(1);
        for_each_function(expr, |function, parameters, _| self.parameters[function] = parameters.into());
        match expr {
            Expr::Var(variable) => self.merge(class, variable.index()),
            Expr::Construct(constructor, fields) if *constructor == Constructor::done() => {
                self.visit(&fields[1], class)
            }
            Expr::Apply(function, arguments, _) => {
                self.mark(class, self.evident(expr));
                self.call(function, arguments, class);
            }
            Expr::Primitive(primitive, operands, _) => {
                self.mark(class, self.evident(expr));
                for (operand, &kind) in operands.iter().zip(primitive.operands()) {
                    self.operand(operand, of_operand(kind));
                }
            }
            Expr::Let(variable, value, body) => {
                self.binding(*variable, value);
                self.visit(body, class);
            }
            Expr::Letrec(bindings, body) => {
                for (variable, value) in bindings {
                    self.binding(*variable, value);
                }
                self.visit(body, class);
            }
            Expr::Case(case) => {
                let subject = Some(case.binder.index());
                self.visit(&case.scrutinee, subject);
                let is_enumeration =
                    case.default.is_none() && case.arms.iter().all(|arm| arm.fields.is_empty());
                for arm in &case.arms {
                    match &arm.test {
                        Test::Constructor(it) if *it == Constructor::done() => {
                            self.merge(subject, arm.fields[1].index())
                        }
                        Test::Constructor(it)
                            if !is_enumeration || case.arms.len() < it.siblings as usize =>
                        {
                            self.mark(subject, of_constructor(it))
                        }
                        _ => self.mark(subject, Sort::Solid),
                    }
                }
                for body in branches(case) {
                    self.visit(body, class);
                }
            }
            Expr::Join(join) => {
                for point in &join.points {
                    self.parameters[point.label] = point.parameters[..].into();
                }
                expr.for_each_child(&mut |body| self.visit(body, class));
            }
            Expr::Jump(label, arguments) => self.pass(&self.parameters[*label].clone(), arguments),
            Expr::Run(_, body) => self.visit(body, class),
            _ => {
                self.mark(class, self.evident(expr));
                expr.for_each_child(&mut |child| self.visit(child, None));
            }
        }
    }

    fn binding(&mut self, variable: Var, value: &Expr) {
        match value {
            Expr::Lambda(_, body) => {
                self.mark(Some(variable.index()), Sort::Function);
                self.visit(body, Some(self.results + variable.index()));
            }
            _ => self.visit(value, Some(variable.index())),
        }
    }

    fn operand(&mut self, operand: &Expr, sort: Sort) {
        match operand {
            Expr::Var(variable) => self.mark(Some(variable.index()), sort),
            _ => self.visit(operand, None),
        }
    }

    fn pass(&mut self, parameters: &[Var], arguments: &[Expr]) {
        for (parameter, argument) in parameters.iter().zip(arguments) {
            self.visit(argument, Some(parameter.index()));
        }
    }

    fn call(&mut self, function: &Expr, arguments: &[Expr], class: Option<usize>) {
        let local = match function {
            Expr::Var(variable) => Some(*variable),
            Expr::Global(global) => {
                self.itself.filter(|(name, _)| name == global).map(|(_, variable)| variable)
            }
            _ => None,
        };
        match (local, arguments) {
            (Some(local), _) if arguments.len() == self.parameters[local].len() => {
                self.merge(class, self.results + local.index());
                self.pass(&self.parameters[local].clone(), arguments);
            }
            (_, [cons, nil, list, surplus @ ..]) if *function == Expr::Global(list::foldr()) => {
                match cons {
                    Expr::Lambda(own, step) if own.len() == 2 + surplus.len() => {
                        self.visit(step, class);
                        self.pass(&own[2..], surplus);
                    }
                    _ => {
                        for argument in [cons].into_iter().chain(surplus) {
                            self.visit(argument, None);
                        }
                    }
                }
                if surplus.is_empty() {
                    self.visit(nil, class)
                } else {
                    self.operand(nil, Sort::Function)
                }
                self.operand(list, Sort::Lazy);
            }
            _ => {
                self.operand(function, Sort::Function);
                for (index, argument) in arguments.iter().enumerate() {
                    self.operand(argument, self.argument(function, index));
                }
            }
        }
    }
}
