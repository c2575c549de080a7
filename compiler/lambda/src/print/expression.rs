//! Expressions and patterns as text, with no more parentheses than they need.

use std::slice;

use gmc_enriched::{Binding, Con, Expr, Literal, Local, Pattern, Primitive};
use gmc_source::{Global, Symbol, symbol};

use super::Style;
use super::names::{Binder, NamedText};
use crate::builtin::{BUILTIN_MARK, BUILTIN_MODULE, Builtin, DERIVED_MODULE, KNOWN, constructor_name};
use crate::read::is_lam_name;

/// Deeper parts are not indented further, so that the text stays linear in the term.
const MAX_INDENT: usize = 24;

/// Where an expression stands, from the loosest place to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Alone,
    /// At the head of an application, or on the left of a fatbar.
    Left,
    Argument,
}

pub(super) struct Printer<'a> {
    style: &'a Style,
    text: NamedText,
    indent: usize,
}

impl<'a> Printer<'a> {
    pub fn new(style: &'a Style) -> Printer<'a> {
        Printer { style, text: NamedText::default(), indent: 0 }
    }

    pub fn term(mut self, expr: &Expr) -> String {
        self.expr(expr, Place::Alone);
        self.finish()
    }

    /// `name parameters = body`
    pub fn equation(mut self, name: &str, parameters: &[Pattern], body: &Expr) -> String {
        self.text.push(name);
        for parameter in parameters {
            self.text.push(" ");
            self.parameter(parameter);
        }
        self.text.push(" = ");
        self.expr(body, Place::Alone);
        self.finish()
    }

    fn finish(self) -> String {
        self.text.finish(|name| self.style.is_constructor(name))
    }

    fn expr(&mut self, expr: &Expr, place: Place) {
        match expr {
            Expr::At(_, call) => self.expr(call, place),
            Expr::Local(variable) => self.text.variable(*variable),
            Expr::Global(global) if global.name == "=" && place == Place::Argument => {
                self.enclosed(true, |printer| printer.global(*global));
            }
            Expr::Global(global) => self.global(*global),
            Expr::Literal(literal) => self.literal(literal),
            Expr::String(codes) => {
                let characters =
                    codes.iter().map(|&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
                self.text.push(&format!("{:?}", characters.collect::<String>()));
            }
            Expr::Constructor(constructor) => self.constructor(constructor),
            Expr::Primitive(primitive) => {
                match Builtin::of_primitive(*primitive).filter(|_| self.style.is_lam()) {
                    Some(builtin) => self.global(builtin.global()),
                    None => self.text.push(primitive.name()),
                }
            }
            Expr::Builtin(builtin) => self.text.push(builtin.name()),
            Expr::Fail => self.builtin(symbol!("FAIL")),
            Expr::Apply(function, arguments) => self.application(function, arguments, place),
            Expr::Lambda(patterns, body) => {
                self.enclosed(place > Place::Alone, |printer| printer.lambda(patterns, body))
            }
            Expr::Let(binding, body) => {
                self.enclosed(place > Place::Alone, |printer| {
                    printer.local(slice::from_ref(binding), false, body)
                });
            }
            Expr::Letrec(bindings, body) => {
                self.enclosed(place > Place::Alone, |printer| printer.local(bindings, true, body));
            }
            Expr::Fatbar(alternatives) => {
                self.enclosed(place > Place::Alone, |printer| printer.fatbar(alternatives))
            }
        }
    }

    fn application(&mut self, function: &Expr, arguments: &[Expr], place: Place) {
        let is_error = self.style.is_lam() && *function == Expr::Primitive(Primitive::ProgramAbort);
        let arguments = &arguments[usize::from(is_error)..];
        self.enclosed(place == Place::Argument && !arguments.is_empty(), |printer| {
            if is_error {
                printer.builtin(symbol!("ERROR"))
            } else {
                printer.expr(function, Place::Left)
            }
            for argument in arguments {
                printer.text.push(" ");
                printer.expr(argument, Place::Argument);
            }
        });
    }

    fn lambda(&mut self, patterns: &[Pattern], body: &Expr) {
        let outer = self.text.depth();
        for (index, pattern) in patterns.iter().enumerate() {
            self.text.push(if index == 0 || self.style.is_lam() { "λ" } else { "" });
            self.parameter(pattern);
            let is_last = index + 1 == patterns.len();
            self.text.push(if is_last {
                ". "
            } else if self.style.is_lam() {
                "."
            } else {
                " "
            });
        }
        self.expr(body, Place::Alone);
        self.text.leave(outer);
    }

    fn local(&mut self, bindings: &[Binding], is_recursive: bool, body: &Expr) {
        let outer = self.text.depth();
        let binders: Vec<Vec<Binder>> =
            bindings.iter().map(|binding| self.binders(&binding.pattern)).collect();
        if is_recursive {
            self.text.enter(&binders.concat());
        }
        self.indent += 1;
        self.start_line();
        self.text.push(if is_recursive { "letrec " } else { "let " });
        self.indent += 1;
        for (index, (binding, binders)) in bindings.iter().zip(&binders).enumerate() {
            if index > 0 {
                self.text.push(",");
                self.space_or_line();
            }
            self.pattern(&binding.pattern, &mut binders.iter());
            self.text.push(" = ");
            self.expr(&binding.value, Place::Alone);
        }
        self.indent -= 2;
        if !is_recursive {
            self.text.enter(&binders.concat());
        }
        self.text.push(" in ");
        self.expr(body, Place::Alone);
        self.text.leave(outer);
    }

    fn fatbar(&mut self, alternatives: &[Expr]) {
        self.indent += 1;
        for (index, alternative) in alternatives.iter().enumerate() {
            if index > 0 {
                self.space_or_line();
                self.text.push("[] ");
            }
            self.expr(alternative, if index + 1 == alternatives.len() { Place::Alone } else { Place::Left });
        }
        self.indent -= 1;
    }

    /// Writes a pattern whose variables are in scope from there on.
    fn parameter(&mut self, pattern: &Pattern) {
        let binders = self.binders(pattern);
        self.pattern(pattern, &mut binders.iter());
        self.text.enter(&binders);
    }

    fn binders(&mut self, pattern: &Pattern) -> Vec<Binder> {
        let binder = |variable: Local| {
            let is_readable = !self.style.is_lam() || is_lam_name(&variable.name);
            let name = if is_readable { variable.name } else { symbol!("v") };
            self.text.binder(variable, name, self.style.is_constructor(name))
        };
        pattern.variables().into_iter().map(binder).collect()
    }

    fn pattern(&mut self, pattern: &Pattern, binders: &mut slice::Iter<Binder>) {
        if let Some(&binder) =
            matches!(pattern, Pattern::Variable(_) | Pattern::As(..)).then(|| binders.next()).flatten()
        {
            self.text.write_binder(binder);
        }
        match pattern {
            Pattern::Variable(_) => {}
            Pattern::Wildcard => self.text.push("_"),
            Pattern::Constant(literal) => self.literal(literal),
            Pattern::Sum(constructor, fields) | Pattern::Product(constructor, fields) => {
                if matches!(pattern, Pattern::Product(..)) && !self.style.is_lam() {
                    self.text.push("~");
                }
                self.enclosed(!fields.is_empty(), |printer| {
                    printer.constructor(constructor);
                    for field in fields {
                        printer.text.push(" ");
                        printer.pattern(field, binders);
                    }
                });
            }
            Pattern::As(_, inner) => self.marked("@", inner, binders),
            Pattern::Bang(inner) => self.marked("!", inner, binders),
            Pattern::Lazy(inner, _) => self.marked("~", inner, binders),
            Pattern::View(view, inner) => self.enclosed(true, |printer| {
                printer.expr(view, Place::Left);
                printer.marked(" → ", inner, binders);
            }),
        }
    }

    fn marked(&mut self, mark: &str, pattern: &Pattern, binders: &mut slice::Iter<Binder>) {
        self.text.push(mark);
        self.pattern(pattern, binders);
    }

    fn literal(&mut self, literal: &Literal) {
        self.text.push(&match literal {
            Literal::Int(number) => number.to_string(),
            Literal::Integer(number) => number.to_string(),
            Literal::Double(bits) => format!("{:?}", f64::from_bits(*bits)),
            Literal::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        });
    }

    fn global(&mut self, global: Global) {
        if !self.style.is_lam() {
            self.text.global(global.to_string().into());
        } else if global.module == BUILTIN_MODULE {
            self.builtin(global.name);
        } else if global.module == DERIVED_MODULE {
            self.text.global(global.name);
        } else {
            self.text.global(self.style.own_name(global.name));
        }
    }

    fn constructor(&mut self, constructor: &Con) {
        if !self.style.is_lam() {
            let name = constructor.name.name;
            self.text.global(if name == "[]" { symbol!("Nil") } else { name });
        } else if KNOWN.all().contains(&constructor) {
            self.builtin(constructor_name(constructor));
        } else {
            self.text.global(constructor.name.name);
        }
    }

    fn builtin(&mut self, name: Symbol) {
        if self.style.hides_builtin(name) {
            self.text.push(&format!("{BUILTIN_MARK}{name}"));
        } else {
            self.text.global(name);
        }
    }

    fn enclosed(&mut self, in_parentheses: bool, write: impl FnOnce(&mut Self)) {
        self.text.push(if in_parentheses { "(" } else { "" });
        write(self);
        self.text.push(if in_parentheses { ")" } else { "" });
    }

    fn space_or_line(&mut self) {
        if self.style.has_lines() { self.start_line() } else { self.text.push(" ") }
    }

    fn start_line(&mut self) {
        if self.style.has_lines() {
            self.text.break_line(2 * self.indent.min(MAX_INDENT));
        }
    }
}
