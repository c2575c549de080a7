//! The enriched λ-calculus that every input of gmc is translated to.
//!
//! It is the calculus of Peyton Jones's *The Implementation of Functional Programming Languages*:
//! λ over patterns, let(rec) and fatbar. The reference evaluator runs it as it stands, and the
//! pattern-match compiler takes it to core. It is untyped: dictionaries are constructors, and newtypes
//! have vanished. Equations take this form, which [`Expr::matching`] builds:
//!
//! ```text
//! λv1 v2. (λNIL n. 0) v1 v2 [] (λ(CONS x xs) n. …) v1 v2 [] ERROR
//! ```

mod constructor;
mod literal;
mod location;

pub use constructor::{Con, Constructor};
pub use gmachine_bytecode::Primitive;
use gmc_source::{Global, Symbol};
pub use literal::Literal;
pub use location::Location;
use serde::{Deserialize, Serialize};

/// A whole program: every definition that its roots reach is among its definitions.
#[derive(Debug, Clone)]
pub struct Program {
    pub dialect: Dialect,
    pub definitions: Vec<Definition>,
    /// Running the program is evaluating this to weak head normal form.
    pub entry: Global,
    /// A function from the number of a [`gmachine_bytecode::Fault`] and a message, as bytes, to the
    /// exception to raise. Without one, a fault ends the run.
    pub fault_handler: Option<Global>,
}

/// What the later stages may assume of a program.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// From Haskell. No value is misused, and FAIL is control flow alone: it is written, or arises from
    /// a pattern, only in tail position within the left of a fatbar, where the bodies of lets and of
    /// saturated redexes count as tail positions.
    Typed,
    /// From `.lam` or `.core`. Any operation may meet a value of the wrong kind, which must stay an
    /// error, and FAIL is a value that any expression may have.
    Untyped,
}

/// Top-level definitions are mutually recursive.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Definition {
    pub name: Global,
    pub body: Expr,
    pub role: Role,
}

/// What the optimizer should know of a definition. It never changes the meaning.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    #[default]
    Plain,
    /// Marked `INLINE`.
    Inline,
    /// Marked `NOINLINE`.
    NoInline,
    /// An instance, `λd1…dn. Dictionary (f1 d1…dn) … (fk d1…dn)`: each superclass and method is a
    /// definition of its own, over the dictionaries of the instance's context.
    Dictionary,
}

/// A variable bound by a pattern. An inner binding of an equal `Local` shadows an outer one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Local {
    pub name: Symbol,
    /// Tells apart variables of the same name.
    pub id: u32,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Expr {
    Local(Local),
    Global(Global),
    Literal(Literal),
    /// The list of these characters: code points, which may be surrogates.
    String(Vec<u32>),
    /// A curried function that evaluates the strict fields, or a value if there are no fields.
    Constructor(Con),
    /// A curried function of the primitive's operands. One with effects then gives an action.
    Primitive(Primitive),
    Builtin(Builtin),
    /// Has at least one argument.
    Apply(Box<Expr>, Vec<Expr>),
    /// `λp1…pn. e` is `λp1. … λpn. e`, and has at least one pattern.
    Lambda(Vec<Pattern>, Box<Expr>),
    Let(Box<Binding>, Box<Expr>),
    /// The bindings need not be in dependency order, or recursive at all.
    Letrec(Vec<Binding>, Box<Expr>),
    /// The first of these, at least two, that is not FAIL; or else the last.
    Fatbar(Vec<Expr>),
    Fail,
    /// A call that is written at this place. It means the same as the call.
    At(Location, Box<Expr>),
}

/// The operations on actions. An action is a function of the world token, which only they can see.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Builtin {
    /// `io.return x = λw. Done w x`
    Return,
    /// `io.bind m k = λw. case m w of Done w' x → k x w'`
    Bind,
    /// `io.perform m = case m ‹a new world› of Done _ x → x`
    Perform,
}

/// A lazy binding: the pattern is matched, whole, when one of its variables is first needed.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Binding {
    pub pattern: Pattern,
    pub value: Expr,
    /// What every variable is if the match fails; `None` for a pattern that cannot.
    pub mismatch: Option<Expr>,
}

/// Patterns match from left to right, and each sees the variables of those before it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Pattern {
    Wildcard,
    Variable(Local),
    /// Evaluates the value, and fails unless it is this `Int` or `Integer`.
    Constant(Literal),
    /// Evaluates the value, and fails unless this constructor built it. Haskell's products match so too.
    Sum(Con, Vec<Pattern>),
    /// Does not evaluate the value: each pattern is matched against a suspended selection of its field.
    Product(Con, Vec<Pattern>),
    As(Local, Box<Pattern>),
    /// Evaluates the value, then matches.
    Bang(Box<Pattern>),
    /// Always matches, and binds as a [`Binding`] with this mismatch does.
    Lazy(Box<Pattern>, Box<Expr>),
    /// Matches the function's result on the value.
    View(Box<Expr>, Box<Pattern>),
}

impl Expr {
    /// `self` applied to the arguments, of which there may be none.
    pub fn apply(self, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let (function, mut all) = match self {
            Expr::Apply(function, earlier) => (*function, earlier),
            function => (function, Vec::new()),
        };
        all.extend(arguments);
        if all.is_empty() { function } else { Expr::Apply(Box::new(function), all) }
    }

    /// Records where this call is written.
    pub fn at(self, location: Location) -> Expr {
        Expr::At(location, Box::new(self))
    }

    /// A λ over the patterns, of which there may be none.
    pub fn lambda(patterns: Vec<Pattern>, body: Expr) -> Expr {
        if patterns.is_empty() { body } else { Expr::Lambda(patterns, Box::new(body)) }
    }

    /// A λ over the variables, of which there may be none.
    pub fn function(parameters: impl IntoIterator<Item = Local>, body: Expr) -> Expr {
        Expr::lambda(parameters.into_iter().map(Pattern::Variable).collect(), body)
    }

    /// `let variable = value in body`
    pub fn bind(variable: Local, value: Expr, body: Expr) -> Expr {
        Expr::Let(Box::new(Binding::simple(variable, value)), Box::new(body))
    }

    /// The first of the alternatives that is not FAIL.
    pub fn fatbar(mut alternatives: Vec<Expr>) -> Expr {
        if alternatives.len() < 2 {
            alternatives.pop().unwrap_or(Expr::Fail)
        } else {
            Expr::Fatbar(alternatives)
        }
    }

    /// `(λp11…p1n. e1) v1…vn [] … [] otherwise`
    pub fn matching(
        subjects: &[Local],
        clauses: impl IntoIterator<Item = (Vec<Pattern>, Expr)>,
        otherwise: Expr,
    ) -> Expr {
        let attempt =
            |(patterns, body)| Expr::lambda(patterns, body).apply(subjects.iter().copied().map(Expr::Local));
        Expr::fatbar(clauses.into_iter().map(attempt).chain([otherwise]).collect())
    }

    /// Calls `visit` on each expression directly inside this one, those in its patterns too.
    pub fn for_each_child<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        match self {
            Expr::Apply(function, arguments) => std::iter::once(&**function).chain(arguments).for_each(visit),
            Expr::Lambda(patterns, body) => {
                patterns.iter().for_each(|pattern| pattern.for_each_expr(visit));
                visit(body);
            }
            Expr::Let(binding, body) => {
                binding.for_each_expr(visit);
                visit(body);
            }
            Expr::Letrec(bindings, body) => {
                bindings.iter().for_each(|binding| binding.for_each_expr(visit));
                visit(body);
            }
            Expr::Fatbar(alternatives) => alternatives.iter().for_each(visit),
            Expr::At(_, call) => visit(call),
            _ => {}
        }
    }

    /// Calls `visit` on each occurrence of a global.
    pub fn for_each_global(&self, visit: &mut impl FnMut(Global)) {
        match self {
            Expr::Global(global) => visit(*global),
            _ => self.for_each_child(&mut |child| child.for_each_global(visit)),
        }
    }
}

impl Local {
    /// The name of a parameter that is the world token, so that its λ is an action.
    pub fn world_name() -> Symbol {
        gmc_source::symbol!("‹world›")
    }
}

impl Builtin {
    /// The builtin that `foreign import prim` knows by this name.
    pub fn named(name: &str) -> Option<Builtin> {
        [Builtin::Return, Builtin::Bind, Builtin::Perform].into_iter().find(|builtin| builtin.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Builtin::Return => "io.return",
            Builtin::Bind => "io.bind",
            Builtin::Perform => "io.perform",
        }
    }
}

impl Binding {
    pub fn simple(variable: Local, value: Expr) -> Binding {
        Binding { pattern: Pattern::Variable(variable), value, mismatch: None }
    }

    fn for_each_expr<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.pattern.for_each_expr(visit);
        visit(&self.value);
        self.mismatch.iter().for_each(visit);
    }
}

impl Pattern {
    /// The patterns directly inside this one.
    pub fn children(&self) -> &[Pattern] {
        match self {
            Pattern::Wildcard | Pattern::Variable(_) | Pattern::Constant(_) => &[],
            Pattern::Sum(_, fields) | Pattern::Product(_, fields) => fields,
            Pattern::As(_, inner)
            | Pattern::Bang(inner)
            | Pattern::Lazy(inner, _)
            | Pattern::View(_, inner) => std::slice::from_ref(inner),
        }
    }

    /// The variables that it binds, from left to right.
    pub fn variables(&self) -> Vec<Local> {
        let mut variables = Vec::new();
        let mut pending = vec![self];
        while let Some(pattern) = pending.pop() {
            if let Pattern::Variable(variable) | Pattern::As(variable, _) = pattern {
                variables.push(*variable);
            }
            pending.extend(pattern.children().iter().rev());
        }
        variables
    }

    fn for_each_expr<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        if let Pattern::Lazy(_, expr) | Pattern::View(expr, _) = self {
            visit(expr);
        }
        self.children().iter().for_each(|child| child.for_each_expr(visit));
    }
}
