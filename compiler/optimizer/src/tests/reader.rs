//! Reads core from a small notation, so that a test can give a pass exactly the input that it is about.
//!
//! ```text
//! length xs = case xs of { Nil -> 0; Cons y ys -> int.add(1, length ys) }
//! ```
//!
//! A definition begins at the start of a line. There are also `\x y -> e`, `let x = e in e`, `let! x = e in e`
//! and `letrec { f x = e; … } in e`. A variable whose name begins with `world` is a token. Each call and
//! primitive has the position of its first word.

use gmc_core::{Arm, Definition, Expr, Frame, Position, Supply, Test, Var};
use gmc_enriched::{Con, Constructor, Location, Primitive, Role};
use gmc_source::{Global, Symbol};

#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    line: u32,
    column: u32,
}

struct Reader<'a> {
    /// The next one is the last.
    tokens: Vec<Token<'a>>,
    function: Global,
    supply: Supply,
    scope: Vec<Var>,
}

/// `Module.name` is the library's.
pub fn global(name: &str) -> Global {
    let (module, name) = name.rsplit_once('.').unwrap_or(("", name));
    Global::new(module, name)
}

pub fn read(source: &str) -> Vec<Definition> {
    let mut reader =
        Reader { tokens: tokens(source), function: global(""), supply: Supply::default(), scope: Vec::new() };
    let mut definitions = Vec::new();
    while !reader.tokens.is_empty() {
        (reader.function, reader.supply) = (global(reader.next()), Supply::default());
        let body = reader.function("=");
        let is_dictionary = matches!(&body, Expr::Construct(constructor, _) if constructor.is_dictionary);
        let role = if is_dictionary { Role::Dictionary } else { Role::Plain };
        definitions.push(Definition { name: reader.function.into(), body, role });
    }
    definitions
}

fn tokens(source: &str) -> Vec<Token<'_>> {
    let is_punctuation = |character| "(){};,\\".contains(character);
    let mut tokens = Vec::new();
    for (whole, line) in source.lines().zip(1..) {
        let mut rest = whole.trim_start();
        while !rest.is_empty() {
            let length = rest.find(|it| is_punctuation(it) || it == ' ').unwrap_or(rest.len()).max(1);
            tokens.push(Token { text: &rest[..length], line, column: (whole.len() - rest.len() + 1) as u32 });
            rest = rest[length..].trim_start();
        }
    }
    tokens.reverse();
    tokens
}

fn constructor(name: &str) -> Option<Con> {
    Some(match name {
        "Nil" => Constructor::nil(),
        "Cons" => Constructor::cons(),
        "True" | "False" => Constructor::boolean(name == "True"),
        "Pair" => Constructor::tuple(2),
        "Done" => Constructor::done(),
        "Dictionary" => {
            let plain = Constructor::lazy(global(name), global(name), 0, 1, 1);
            Con::new(Constructor { is_dictionary: true, ..Constructor::clone(&plain) })
        }
        _ => return None,
    })
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> &'a str {
        self.tokens.pop().expect("the source goes on").text
    }

    fn accept(&mut self, text: &str) -> bool {
        self.tokens.pop_if(|token| token.text == text).is_some()
    }

    fn variable(&mut self, name: &str) -> Var {
        Var { is_world: name.starts_with("world"), ..self.supply.variable(Symbol::new(name)) }
    }

    fn under(&mut self, variables: &[Var]) -> Expr {
        self.scope.extend(variables);
        let body = self.expr();
        self.scope.truncate(self.scope.len() - variables.len());
        body
    }

    fn binders(&mut self, end: &str) -> Vec<Var> {
        let mut variables = Vec::new();
        while !self.accept(end) {
            let name = self.next();
            variables.push(self.variable(name));
        }
        variables
    }

    fn function(&mut self, separator: &str) -> Expr {
        let parameters = self.binders(separator);
        let body = self.under(&parameters);
        Expr::lambda(parameters, body)
    }

    fn list<T>(
        &mut self,
        [open, separator, close]: [&str; 3],
        mut item: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        assert_eq!(self.next(), open);
        let mut items = vec![item(self)];
        while self.accept(separator) {
            items.push(item(self));
        }
        assert_eq!(self.next(), close);
        items
    }

    fn expr(&mut self) -> Expr {
        let Token { text, line, column } = self.tokens.pop().expect("an expression follows");
        let location = Location { file: "test".into(), line, column };
        let position = Position::new(Frame { function: self.function, location });
        match text {
            "\\" => self.function("->"),
            "let" | "let!" => {
                let name = self.next();
                let (variable, value) = (self.variable(name), self.function("="));
                assert_eq!(self.next(), "in");
                let bind = if text == "let" { Expr::bind } else { Expr::force };
                bind(variable, value, self.under(&[variable]))
            }
            "letrec" => self.letrec(),
            "case" => self.case().at(&position),
            _ => {
                if let Some(primitive) = Primitive::named(text) {
                    return Expr::Primitive(primitive, self.list(["(", ",", ")"], Self::expr), position);
                }
                match (self.atom(text), self.arguments()) {
                    (Expr::Construct(constructor, _), fields) => Expr::Construct(constructor, fields),
                    (function, arguments) => function.apply(arguments).at(&position),
                }
            }
        }
    }

    fn arguments(&mut self) -> Vec<Expr> {
        let ends =
            |token: &Token| token.column == 1 || [")", "}", ";", ",", "in", "of"].contains(&token.text);
        let mut arguments = Vec::new();
        while let Some(token) = self.tokens.pop_if(|token| !ends(token)) {
            arguments.push(self.atom(token.text));
        }
        arguments
    }

    fn atom(&mut self, text: &str) -> Expr {
        if text == "(" {
            let inner = self.expr();
            assert_eq!(self.next(), ")");
            return inner;
        }
        let local = self.scope.iter().rfind(|variable| variable.name.source == text).copied();
        (local.map(Expr::Var))
            .or_else(|| text.parse().ok().map(Expr::int))
            .or_else(|| constructor(text).map(|constructor| Expr::Construct(constructor, Vec::new())))
            .unwrap_or_else(|| Expr::Global(global(text).into()))
    }

    /// Each binding sees itself and those before it.
    fn letrec(&mut self) -> Expr {
        let outer = self.scope.len();
        let bindings = self.list(["{", ";", "}"], |reader| {
            let name = reader.next();
            let variable = reader.variable(name);
            reader.scope.push(variable);
            (variable, reader.function("="))
        });
        assert_eq!(self.next(), "in");
        let body = self.expr();
        self.scope.truncate(outer);
        Expr::letrec(bindings, body)
    }

    fn case(&mut self) -> Expr {
        let (scrutinee, binder) = (self.expr(), self.variable("v"));
        assert_eq!(self.next(), "of");
        let (mut arms, mut default) = (Vec::new(), None);
        self.list(["{", ";", "}"], |reader| {
            let (pattern, fields) = (reader.next(), reader.binders("->"));
            let body = reader.under(&fields);
            match constructor(pattern).map(Test::Constructor).or_else(|| pattern.parse().ok().map(Test::Int))
            {
                Some(test) => arms.push(Arm { test, fields, body }),
                None => default = Some(body),
            }
        });
        Expr::case(scrutinee, binder, arms, default)
    }
}
