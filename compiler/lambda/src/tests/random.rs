//! Random source text. It has few names, so that they hide one another, and it is untyped, so that FAIL
//! and misuse turn up too.

use quickcheck::{Arbitrary, Gen};

/// A closed `.lam` program.
#[derive(Debug, Clone)]
pub struct Untyped(pub String);

/// A closed pure λ-term with strings.
#[derive(Debug, Clone)]
pub struct PureTerm(pub String);

const NAMES: &[&str] = &["x", "y", "x1", "v", "f", "t", "Y"];

struct Writer<'a> {
    generator: &'a mut Gen,
    scope: Vec<&'static str>,
}

impl Arbitrary for Untyped {
    fn arbitrary(generator: &mut Gen) -> Untyped {
        let size = generator.size() / 3;
        let mut writer = Writer { generator, scope: vec!["p", "q"] };
        let p = writer.equation("p", size);
        let (q, other_q, main) = (writer.equation("q", size), writer.equation("q", size), writer.term(size));
        Untyped(format!("data T = A | B x\n{p}\n{q}\n{other_q}\nmain = {main}"))
    }
}

impl Arbitrary for PureTerm {
    fn arbitrary(generator: &mut Gen) -> PureTerm {
        let size = generator.size() / 4;
        let mut writer = Writer { generator, scope: Vec::new() };
        let defined = writer.pure(size);
        writer.scope.push("p");
        PureTerm(format!("p = {defined}\n{} {} {}", writer.pure(size), writer.pure(size), writer.pure(size)))
    }
}

impl Writer<'_> {
    fn below(&mut self, limit: usize) -> usize {
        *self.generator.choose(&(0..limit).collect::<Vec<_>>()).unwrap()
    }

    fn one_of(&mut self, choices: &[&'static str]) -> &'static str {
        self.generator.choose(choices).unwrap()
    }

    fn leaf(&mut self, constants: &[&'static str]) -> String {
        let recent = self.scope[self.scope.len().saturating_sub(4)..].to_vec();
        if recent.is_empty() || self.below(3) == 0 { self.one_of(constants) } else { self.one_of(&recent) }
            .to_owned()
    }

    fn variable(&mut self) -> &'static str {
        let name = self.one_of(NAMES);
        self.scope.push(name);
        name
    }

    fn scoped(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.scope.len();
        let text = write(self);
        self.scope.truncate(outer);
        text
    }

    fn pure(&mut self, size: usize) -> String {
        let part = self.below(size + 1);
        match self.below(5) {
            _ if size == 0 => self.leaf(&["\"a\"", "\"b\"", "\"c #\"", "(λx. x)"]),
            0 | 1 => self.scoped(|writer| format!("(λ{}. {})", writer.variable(), writer.pure(size - 1))),
            _ => {
                format!("({} {})", self.pure(part.min(size - 1)), self.pure((size - 1).saturating_sub(part)))
            }
        }
    }

    fn equation(&mut self, name: &str, size: usize) -> String {
        self.scoped(|writer| format!("{name} {} = {}", writer.pattern(2), writer.term(size)))
    }

    fn pattern(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 7 } else { 10 }) {
            0..5 => self.variable().to_owned(),
            5 | 6 => self.one_of(&["_", "0", "1", "A", "NIL"]).to_owned(),
            7 => format!("(B {})", self.pattern(depth - 1)),
            _ => format!(
                "({} {} {})",
                self.one_of(&["PAIR", "CONS"]),
                self.pattern(depth - 1),
                self.pattern(depth - 1)
            ),
        }
    }

    fn term(&mut self, size: usize) -> String {
        let half = size / 2;
        match self.below(12) {
            _ if size == 0 => {
                self.leaf(&["0", "1", "2", "A", "B", "NIL", "FAIL", "CONS", "(PAIR 1 0)", "@Y"])
            }
            0 | 1 => self.scoped(|writer| format!("(λ{}. {})", writer.pattern(2), writer.term(size - 1))),
            2 => format!("({} {})", self.term(half), self.term(half)),
            3 => format!("({} [] {})", self.term(half), self.term(half)),
            4 | 5 => format!(
                "({} {} {})",
                self.one_of(&["PAIR", "CONS", "PAIR", "+"]),
                self.term(half),
                self.term(half)
            ),
            6 | 7 => {
                let value = self.term(half);
                self.scoped(|writer| format!("((λ{}. {}) {value})", writer.pattern(1), writer.term(half)))
            }
            8 => {
                let value = self.term(half);
                self.scoped(|writer| {
                    format!("(let {} = {value} in {})", writer.pattern(2), writer.term(half))
                })
            }
            9 => self.scoped(|writer| {
                writer.scope.extend(["x", "y", "f"]);
                let head = writer.one_of(&["(PAIR x y)", "(CONS x y)"]);
                let [pair, function, body] = [half / 2, half / 2, half].map(|size| writer.term(size));
                format!("(letrec {head} = {pair}, f = {function} in {body})")
            }),
            // A function whose calls often agree on an argument.
            _ => {
                let (shared, other) = (self.term(half / 4), self.term(half / 4));
                let function = self.scoped(|writer| {
                    format!("λ{} {}. {}", writer.variable(), writer.variable(), writer.term(half))
                });
                self.scoped(|writer| {
                    writer.scope.push("g");
                    format!(
                        "((λg. PAIR (g {shared} {}) (g {shared} {other})) ({function}))",
                        writer.term(half / 2)
                    )
                })
            }
        }
    }
}
