//! Prints core for people to read.
//!
//! ```text
//! Main.length xs_0 =
//!   case xs_0 of xs_1
//!     [] → 0
//!     : y_2 ys_3 → int.add(1, Main.length ys_3)
//! ```

use std::fmt;

use gmc_enriched::Literal;
use pretty::{Arena, DocAllocator, DocBuilder};

use crate::{Case, Definition, Expr, Join, Label, Test, Var};

const WIDTH: usize = 100;

/// Deeper code is indented no further, so that the text stays linear in the size of the term.
const MAX_INDENTED_DEPTH: usize = 40;

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

#[derive(Clone, Copy)]
struct Printer<'a> {
    arena: &'a Arena<'a>,
    depth: usize,
}

impl fmt::Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arena = Arena::new();
        Printer { arena: &arena, depth: 0 }.equation(self.name, &self.body).render_fmt(WIDTH, f)
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arena = Arena::new();
        Printer { arena: &arena, depth: 0 }.expr(self).render_fmt(WIDTH, f)
    }
}

impl fmt::Display for Var {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}_{}", self.name, self.id)
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "L{}", self.0)
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Test::Constructor(constructor) => write!(f, "{}", constructor.name.name),
            Test::Int(value) => write!(f, "{value}"),
        }
    }
}

/// The head followed by the variables.
fn spaced(head: impl fmt::Display, variables: &[Var]) -> String {
    variables.iter().fold(head.to_string(), |text, variable| text + " " + &variable.to_string())
}

fn literal(literal: &Literal) -> String {
    match literal {
        Literal::Int(value) => value.to_string(),
        Literal::Integer(value) => value.to_string(),
        Literal::Double(bits) => format!("{:?}", f64::from_bits(*bits)),
        Literal::Bytes(bytes) => format!("\"{}\"", bytes.escape_ascii()),
    }
}

impl<'a> Printer<'a> {
    fn expr(self, expr: &Expr) -> Doc<'a> {
        match expr {
            Expr::Var(variable) => self.text(variable),
            Expr::Global(global) => self.text(global),
            Expr::Literal(value) => self.text(literal(value)),
            Expr::Apply(function, arguments, _) => self.application(self.argument(function), arguments),
            Expr::Lambda(parameters, body) => self.hanging(spaced("λ", parameters) + " .", body),
            Expr::Construct(constructor, fields) => {
                self.application(self.text(constructor.name.name), fields)
            }
            Expr::Primitive(primitive, operands, _) => self.listed(primitive.name(), operands),
            Expr::Let(variable, value, body) => {
                self.before(self.equation(format!("let {variable}"), value), body)
            }
            Expr::Letrec(bindings, body) => {
                let equation =
                    |printer: Self, (variable, value): &(Var, Expr)| printer.equation(variable, value);
                self.before(self.text("letrec").append(self.lines(bindings, equation)), body)
            }
            Expr::Case(case) => self.case(case),
            Expr::Join(join) => self.join(join),
            Expr::Jump(label, arguments) => self.listed(format!("jump {label}"), arguments),
            Expr::Run(world, body) => self.before(self.text(format!("run {world}")), body),
            Expr::Results(results) => self.listed("results", results),
            Expr::Receive(variables, call, body) => {
                self.before(self.hanging(spaced("receive", variables) + " =", call), body)
            }
        }
    }

    fn case(self, case: &Case) -> Doc<'a> {
        if let ([], Some(body)) = (&case.arms[..], &case.default) {
            return self.before(self.hanging(format!("let! {} =", case.binder), &case.scrutinee), body);
        }
        if let ([arm], None) = (&case.arms[..], &case.default) {
            let head = format!("let! {}@({}) =", case.binder, spaced(&arm.test, &arm.fields));
            return self.before(self.hanging(head, &case.scrutinee), &arm.body);
        }
        let arms = case.arms.iter().map(|arm| (spaced(&arm.test, &arm.fields), &arm.body));
        let arms = arms.chain(case.default.iter().map(|default| ("_".to_owned(), default)));
        self.hanging("case", &case.scrutinee)
            .append(format!(" of {}", case.binder))
            .append(self.lines(arms, |printer, (test, body)| printer.hanging(test + " →", body)))
    }

    fn join(self, join: &Join) -> Doc<'a> {
        let keyword = if join.recursive { "joinrec" } else { "join" };
        let points = join.points.iter().map(|point| {
            self.hanging(spaced(format!("{keyword} {}", point.label), &point.parameters) + " =", &point.body)
        });
        self.before(self.arena.intersperse(points, self.arena.hardline()), &join.body)
    }

    fn equation(self, name: impl fmt::Display, value: &Expr) -> Doc<'a> {
        match value {
            Expr::Lambda(parameters, body) => self.hanging(spaced(name, parameters) + " =", body),
            _ => self.hanging(format!("{name} ="), value),
        }
    }

    fn application(self, function: Doc<'a>, arguments: &[Expr]) -> Doc<'a> {
        let arguments = self.indented(|inner| {
            self.arena
                .concat(arguments.iter().map(|argument| self.arena.line().append(inner.argument(argument))))
        });
        function.append(arguments).group()
    }

    fn argument(self, expr: &Expr) -> Doc<'a> {
        if expr.is_atom() || matches!(expr, Expr::Primitive(..)) {
            self.expr(expr)
        } else {
            self.expr(expr).parens()
        }
    }

    fn listed(self, head: impl fmt::Display, items: &[Expr]) -> Doc<'a> {
        let comma = self.text(",").append(self.arena.line());
        let items =
            self.indented(|inner| self.arena.intersperse(items.iter().map(|item| inner.expr(item)), comma));
        self.text(head).append(items.parens()).group()
    }

    /// The head, and the body after it or else indented below it.
    fn hanging(self, head: impl fmt::Display, body: &Expr) -> Doc<'a> {
        self.text(head).append(self.indented(|inner| self.arena.line().append(inner.expr(body)))).group()
    }

    fn before(self, binding: Doc<'a>, body: &Expr) -> Doc<'a> {
        binding.append(self.arena.hardline()).append(self.expr(body))
    }

    fn lines<T>(self, items: impl IntoIterator<Item = T>, line: impl Fn(Self, T) -> Doc<'a>) -> Doc<'a> {
        self.indented(|inner| {
            self.arena.concat(items.into_iter().map(|item| self.arena.hardline().append(line(inner, item))))
        })
    }

    fn indented(self, content: impl FnOnce(Self) -> Doc<'a>) -> Doc<'a> {
        let content = content(Printer { depth: self.depth + 1, ..self });
        if self.depth < MAX_INDENTED_DEPTH { content.nest(2) } else { content }
    }

    fn text(self, text: impl fmt::Display) -> Doc<'a> {
        self.arena.as_string(text)
    }
}
