//! Lowering: from the enriched λ-calculus to core.
//!
//! Patterns become flat cases, fatbar becomes join points, constructors and primitives are saturated,
//! actions get their world tokens, and letrecs are split into minimal groups.
//!
//! ```text
//! λv. (λNIL. 0) v [] (λ(CONS x _). x) v [] ERROR   ⇒   λv. case v of NIL → 0; CONS x _ → x
//! ```

mod bindings;
mod builtins;
mod matching;
mod rows;

use gmachine_bytecode::Operand;
use gmc_enriched::{self as enriched, Constructor, Dialect, Local, Location, Pattern};
use gmc_source::work::spend;
use gmc_source::{Global, symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use self::bindings::Dependencies;
use self::rows::{Known, Row, Rows, Subject};
use crate::{Arm, Definition, Expr, Frame, Label, Position, Supply, Test, Var};

/// Lowers one definition, whatever the others are.
pub fn lower(definition: &enriched::Definition, dialect: Dialect) -> Definition {
    Lowerer::new(definition.name, dialect, dialect == Dialect::Untyped).definition(definition)
}

/// Lowers a whole program. If FAIL is nowhere a value in it, no fatbar needs to look at what its left
/// side gives, and the calls in equations stay tail calls.
pub fn lower_all(definitions: &[enriched::Definition], dialect: Dialect) -> Vec<Definition> {
    let without_fail_values = definitions.iter().map(|definition| {
        let mut lowerer = Lowerer::new(definition.name, dialect, false);
        let lowered = lowerer.definition(definition);
        (dialect == Dialect::Typed || !lowerer.made_fail_value).then_some(lowered)
    });
    without_fail_values
        .collect::<Option<_>>()
        .unwrap_or_else(|| definitions.iter().map(|definition| lower(definition, dialect)).collect())
}

/// Where control goes when an expression fails: to a join point, or else out, with FAIL as its value.
type Handler = Option<Label>;

struct Lowerer {
    dialect: Dialect,
    /// The definition, and the innermost call in it, that are being lowered.
    function: Global,
    position: Position,
    /// Whether a variable or a call may turn out to be FAIL.
    expects_fail_values: bool,
    made_fail_value: bool,
    supply: Supply,
    scope: FxHashMap<Local, Var>,
    /// What the enclosing cases have found out.
    known: FxHashMap<Var, Known>,
    /// The labels that are jumped to.
    jumps: FxHashSet<Label>,
    /// The binders of cases that nothing mentions.
    unused_binders: FxHashSet<Var>,
    dependencies: Dependencies,
}

impl Lowerer {
    fn new(function: Global, dialect: Dialect, expects_fail_values: bool) -> Lowerer {
        Lowerer {
            function,
            position: Position::default(),
            dialect,
            expects_fail_values,
            made_fail_value: false,
            supply: Supply::default(),
            scope: FxHashMap::default(),
            known: FxHashMap::default(),
            jumps: FxHashSet::default(),
            unused_binders: FxHashSet::default(),
            dependencies: Dependencies::default(),
        }
    }

    fn definition(&mut self, definition: &enriched::Definition) -> Definition {
        Definition { name: definition.name.into(), body: self.value(&definition.body), role: definition.role }
    }

    /// Lowers an expression that is not on the left of a fatbar.
    fn value(&mut self, expr: &enriched::Expr) -> Expr {
        self.expr(expr, None)
    }

    fn expr(&mut self, expr: &enriched::Expr, handler: Handler) -> Expr {
        spend(2);
        match expr {
            enriched::Expr::Fail => self.fail(handler),
            enriched::Expr::At(location, call) => self.at(*location, |lowerer| lowerer.expr(call, handler)),
            enriched::Expr::Fatbar(alternatives) => {
                let rows = alternatives.iter().map(|alternative| self.row(alternative)).collect();
                self.match_rows(rows, handler)
            }
            enriched::Expr::Let(binding, body) => self.let_binding(binding, body, handler),
            enriched::Expr::Letrec(bindings, body) => self.letrec(bindings, body, handler),
            enriched::Expr::Lambda(patterns, body) => self.lambda(patterns, body),
            enriched::Expr::Apply(..) if self.is_match(expr, handler) => {
                let row = self.row(expr);
                self.match_rows(Rows::from([row]), handler)
            }
            enriched::Expr::Apply(function, arguments) => {
                let arguments = arguments.iter().map(|argument| self.value(argument)).collect();
                let application = self.application(function, arguments);
                self.catch_fail_value(application, handler)
            }
            _ => {
                let atom = self.application(expr, Vec::new());
                self.catch_fail_value(atom, handler)
            }
        }
    }

    /// Whether it is a redex to be matched on the spot. In the untyped calculus a plain β-redex is left
    /// as it is written, for the λ-lifter to show.
    fn is_match(&self, expr: &enriched::Expr, handler: Handler) -> bool {
        rows::redex(expr).is_some_and(|redex| {
            self.dialect == Dialect::Typed || handler.is_some() || !redex.patterns.into_iter().all(is_plain)
        })
    }

    /// Lowers code that is written at this location.
    fn at(&mut self, location: Location, lower: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let position = Position::new(Frame { function: self.function, location });
        let outer = std::mem::replace(&mut self.position, position);
        let lowered = lower(self);
        self.position = outer;
        lowered
    }

    fn application(&mut self, function: &enriched::Expr, arguments: Vec<Expr>) -> Expr {
        let application = match function {
            enriched::Expr::Local(local) => Expr::Var(self.lookup(*local)).apply(arguments),
            enriched::Expr::Global(global) => Expr::Global((*global).into()).apply(arguments),
            enriched::Expr::Literal(literal) => {
                spend(literal.words());
                Expr::Literal(literal.clone()).apply(arguments)
            }
            enriched::Expr::String(characters) => {
                spend(characters.len() as u64 / 8);
                builtins::string(characters).apply(arguments)
            }
            enriched::Expr::Constructor(constructor) => self.constructor(constructor, arguments),
            enriched::Expr::Primitive(primitive) => self.primitive(*primitive, arguments),
            enriched::Expr::Builtin(builtin) => self.builtin(*builtin, arguments),
            // A location does not keep a call from taking further arguments.
            enriched::Expr::At(location, call) => self.at(*location, |lowerer| match &**call {
                enriched::Expr::Apply(function, earlier) if rows::redex(call).is_none() => {
                    let earlier = earlier.iter().map(|argument| lowerer.value(argument));
                    let all = earlier.chain(arguments).collect();
                    lowerer.application(function, all)
                }
                function => lowerer.application(function, arguments),
            }),
            _ => self.value(function).apply(arguments),
        };
        application.at(&self.position)
    }

    /// A pattern that looks at its argument does so before the next argument arrives, so it ends the λ.
    fn lambda(&mut self, patterns: &[Pattern], body: &enriched::Expr) -> Expr {
        let taken =
            patterns.iter().position(|pattern| !is_plain(pattern)).map_or(patterns.len(), |last| last + 1);
        let (now, later) = patterns.split_at(taken);
        let parameters: Vec<Var> = now.iter().map(|pattern| self.variable_for(pattern)).collect();
        let row = Row::new(parameters.iter().copied().map(Subject::Variable).zip(now), later, body);
        let body = self.match_rows(Rows::from([row]), None);
        Expr::lambda(parameters, body)
    }

    fn fail(&mut self, handler: Handler) -> Expr {
        let Some(label) = handler else {
            return self.constructor(&Constructor::fail(), Vec::new());
        };
        self.jumps.insert(label);
        Expr::Jump(label, Vec::new())
    }

    /// Sends control to the handler if the expression turns out to be FAIL.
    fn catch_fail_value(&mut self, expr: Expr, handler: Handler) -> Expr {
        if handler.is_none() || !self.expects_fail_values || !may_be_fail(&expr) {
            return expr;
        }
        let result = self.supply.variable(symbol!("result"));
        let failed = Arm {
            test: Test::Constructor(Constructor::fail()),
            fields: Vec::new(),
            body: self.fail(handler),
        };
        Expr::case(expr, result, vec![failed], Some(Expr::Var(result)))
    }

    /// A case on a variable, whose arms go on using the variable rather than the binder.
    fn case_on(&mut self, variable: Var, arms: Vec<Arm>, default: Option<Expr>) -> Expr {
        let binder = self.supply.like(variable);
        self.unused_binders.insert(binder);
        Expr::case(Expr::Var(variable), binder, arms, default).at(&self.position)
    }

    /// `let variable = value in body`, or a case on the value if the body begins by evaluating it.
    fn bind_subject(&self, variable: Var, value: Expr, mut body: Expr) -> Expr {
        let mut first = &body;
        while let Expr::Join(join) = first {
            first = &join.body;
        }
        if !matches!(first, Expr::Case(case) if case.scrutinee == Expr::Var(variable)) {
            return Expr::bind(variable, value, body);
        }
        match &mut body {
            Expr::Case(case) if self.unused_binders.contains(&case.binder) => {
                (case.scrutinee, case.binder) = (value, variable);
                body
            }
            _ => Expr::force(variable, value, body),
        }
    }

    /// Lets, each of which sees those before it.
    fn nest(&self, bindings: Vec<(Var, Expr)>, body: Expr) -> Expr {
        bindings
            .into_iter()
            .rev()
            .fold(body, |body, (variable, value)| self.bind_subject(variable, value, body))
    }

    /// A new variable for what the pattern matches, named after the pattern if it has a name.
    fn variable_for(&mut self, pattern: &Pattern) -> Var {
        match pattern {
            Pattern::Variable(local) if local.name == Local::world_name() => self.supply.world(),
            Pattern::Variable(local) | Pattern::As(local, _) => self.supply.variable(local.name),
            Pattern::Bang(inner) => self.variable_for(inner),
            _ => self.supply.variable(symbol!("v")),
        }
    }

    fn lookup(&mut self, local: Local) -> Var {
        let variable = *self.scope.get(&local).unwrap_or_else(|| panic!("{local:?} is not bound"));
        self.dependencies.mention(variable);
        variable
    }

    fn in_scope<T>(&mut self, bound: &[(Local, Var)], lower: impl FnOnce(&mut Lowerer) -> T) -> T {
        spend(bound.len() as u64);
        let shadowed: Vec<_> =
            bound.iter().map(|&(local, variable)| self.scope.insert(local, variable)).collect();
        let lowered = lower(self);
        for (&(local, _), outer) in bound.iter().zip(shadowed).rev() {
            match outer {
                Some(outer) => self.scope.insert(local, outer),
                None => self.scope.remove(&local),
            };
        }
        lowered
    }
}

fn is_plain(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Variable(_) | Pattern::Wildcard)
}

fn may_be_fail(expr: &Expr) -> bool {
    match expr {
        Expr::Literal(_) | Expr::Lambda(..) => false,
        Expr::Construct(constructor, _) => *constructor == Constructor::fail(),
        Expr::Primitive(primitive, _, _) => primitive.result() == Operand::Lazy,
        _ => true,
    }
}
