//! The parser of `.core`, which gives the same syntax as that of `.lam`.
//!
//! `Pack{tag,arity}` becomes a constructor of that very name, and all of them make up one sum type.
//! Operators become built-ins, or functions of the prelude where they take or give a truth value:
//!
//! ```text
//! f x = if (x < 2) 1 (x * 2)        f x = if ($truth (< x 2)) 1 (* x 2)
//! ```

use std::collections::BTreeSet;

use gmc_source::{Diagnostic, FileId, MAX_NESTING, Span, Symbol, symbol};

use super::syntax::{DataType, Equation, Expr, ExprKind, File, Name, Pattern, Scoping};
use super::tokens::{Token, Tokens};
use super::{Notation, Parsed, lam_parser, lexer};

/// In `.lam`. A program may redefine any name without a `$`, so none of these uses one.
const PRELUDE: &str = "\
I x = x
K x y = x
K1 x y = y
S f g x = f x (g x)
compose f g x = f (g x)
twice f x = f (f x)
negate x = @- 0 x
if c t e = @IF ($holds c) t e
$holds c = (λPack{2,0}. @TRUE) c [] (λPack{1,0}. @FALSE) c [] @ERROR
$truth c = @IF c Pack{2,0} Pack{1,0}
$and a b = @IF ($holds a) b Pack{1,0}
$or a b = @IF ($holds a) Pack{2,0} b
";

/// The infix operators, from the weakest level to the tightest.
const LEVELS: &[&[&str]] = &[&["|"], &["&"], &["==", "~=", "<", "<=", ">", ">="], &["+", "-"], &["*", "/"]];
const COMPARISON_LEVEL: usize = 2;

pub(super) fn parse(mut tokens: Tokens) -> Parsed<File> {
    let mut parser = Parser { packs: BTreeSet::from([(1, 0), (2, 0)]) };
    let mut equations = Vec::new();
    while *tokens.peek() != Token::End {
        equations.push(parser.equation(&mut tokens)?);
        if !tokens.accept(";") && *tokens.peek() != Token::End {
            return Err(Box::new(tokens.unexpected("`;`").note("definitions are separated by `;`")));
        }
    }
    let end = tokens.span();
    let constructors = parser.packs.iter().map(|&(tag, arity)| (pack_name(tag, arity, end), arity)).collect();
    let types = vec![DataType { name: Name { text: symbol!("Pack"), span: end }, constructors }];
    let prelude =
        lam_parser::parse(lexer::tokenize(PRELUDE, FileId::default(), &[], Notation::Lam)?)?.equations;
    Ok(File { types, equations, prelude, bare: None, end })
}

fn pack_name(tag: usize, arity: usize, span: Span) -> Name {
    Name { text: format!("Pack{{{tag},{arity}}}").into(), span }
}

struct Parser {
    /// The tag and arity of each constructor met.
    packs: BTreeSet<(usize, usize)>,
}

impl Parser {
    fn equation(&mut self, tokens: &mut Tokens) -> Parsed<Equation> {
        let head = Pattern::Name(tokens.name("a name to define")?);
        let parameters = variables(tokens);
        tokens.expect("=")?;
        Ok(Equation { head, parameters, body: self.expression(tokens)? })
    }

    fn expression(&mut self, tokens: &mut Tokens) -> Parsed<Expr> {
        tokens.nested(|tokens| self.infix(tokens, 0))
    }

    /// An expression whose operators are of the level `weakest` or tighter.
    fn infix(&mut self, tokens: &mut Tokens, weakest: usize) -> Parsed<Expr> {
        let mut left = self.application(tokens)?;
        while let Some((operator, level)) = next_operator(tokens).filter(|(_, level)| *level >= weakest) {
            let span = tokens.advance();
            let right = tokens.nested(|tokens| self.infix(tokens, level + 1))?;
            if level == COMPARISON_LEVEL && next_operator(tokens).is_some_and(|(_, next)| next == level) {
                let error = Diagnostic::error(tokens.span(), "syntax error: comparisons do not chain");
                return Err(Box::new(error.hint("join two comparisons with `&`")));
            }
            tokens.deepen()?;
            left = operation(operator, level, span, vec![left, right]);
        }
        Ok(left)
    }

    fn application(&mut self, tokens: &mut Tokens) -> Parsed<Expr> {
        let Some(function) = self.operand(tokens)? else {
            let error = tokens.unexpected("an expression");
            return Err(if tokens.is("-") { Box::new(error.hint("minus one is `negate 1`")) } else { error });
        };
        let mut arguments = Vec::new();
        while let Some(argument) = self.operand(tokens)? {
            arguments.push(argument);
        }
        Ok(function.apply(arguments))
    }

    fn operand(&mut self, tokens: &mut Tokens) -> Parsed<Option<Expr>> {
        let start = tokens.span();
        let Token::Mark(mark @ ("(" | "Pack" | "λ" | "let" | "letrec" | "case")) = *tokens.peek() else {
            return Ok(tokens.accept_leaf());
        };
        tokens.advance();
        let kind = match mark {
            "(" => {
                let inner = self.expression(tokens)?;
                tokens.close(start)?;
                return Ok(Some(inner));
            }
            "Pack" => ExprKind::Name(self.pack(tokens)?),
            "λ" => {
                let parameters = variables(tokens);
                if parameters.is_empty() {
                    return Err(tokens.unexpected("a variable"));
                }
                tokens.expect(".")?;
                ExprKind::Lambda(parameters, Box::new(self.expression(tokens)?))
            }
            "case" => self.case(tokens)?,
            _ => {
                let mut equations = vec![self.equation(tokens)?];
                while tokens.accept(";") && !tokens.is("in") {
                    equations.push(self.equation(tokens)?);
                }
                tokens.expect("in")?;
                let scoping = if mark == "let" { Scoping::None } else { Scoping::All };
                ExprKind::Let(scoping, equations, Box::new(self.expression(tokens)?))
            }
        };
        Ok(Some(Expr { kind, span: start }))
    }

    fn pack(&mut self, tokens: &mut Tokens) -> Parsed<Symbol> {
        let open = tokens.expect("{")?;
        let tag = small_number(tokens, "a tag", u32::MAX as usize)?;
        tokens.expect(",")?;
        let arity = small_number(tokens, "an arity", MAX_NESTING)?;
        tokens.expect("}")?;
        self.packs.insert((tag, arity));
        Ok(pack_name(tag, arity, open).text)
    }

    fn case(&mut self, tokens: &mut Tokens) -> Parsed<ExprKind> {
        let subject = self.expression(tokens)?;
        tokens.expect("of")?;
        let mut alternatives = Vec::new();
        loop {
            let open = tokens.expect("<")?;
            let tag = small_number(tokens, "a tag", u32::MAX as usize)?;
            let span = open.to(tokens.expect(">")?);
            let fields = variables(tokens);
            tokens.expect("->")?;
            self.packs.insert((tag, fields.len()));
            let pattern = Pattern::Constructor(pack_name(tag, fields.len(), span), fields);
            alternatives.push((pattern, self.expression(tokens)?));
            // Any other `;` belongs to an enclosing let, or to the program.
            if !tokens.ahead().take(2).eq(&[Token::Mark(";"), Token::Mark("<")]) {
                return Ok(ExprKind::Case(Box::new(subject), alternatives));
            }
            tokens.advance();
        }
    }
}

fn next_operator(tokens: &Tokens) -> Option<(&'static str, usize)> {
    let Token::Mark(mark) = *tokens.peek() else { return None };
    Some((mark, LEVELS.iter().position(|level| level.contains(&mark))?))
}

fn operation(operator: &str, level: usize, span: Span, operands: Vec<Expr>) -> Expr {
    let call = |name: &str, arguments| Expr::name(Name { text: name.into(), span }).apply(arguments);
    let result = match operator {
        "|" => call("$or", operands),
        "&" => call("$and", operands),
        "==" => call("@=", operands),
        "~=" => call("@NOT", vec![call("@=", operands)]),
        _ => call(&format!("@{operator}"), operands),
    };
    if level == COMPARISON_LEVEL { call("$truth", vec![result]) } else { result }
}

fn variables(tokens: &mut Tokens) -> Vec<Pattern> {
    std::iter::from_fn(|| match tokens.is("_") {
        true => Some(Pattern::Wildcard(tokens.advance())),
        false => tokens.accept_name().map(Pattern::Name),
    })
    .collect()
}

fn small_number(tokens: &mut Tokens, role: &str, largest: usize) -> Parsed<usize> {
    let Token::Number(number) = tokens.peek() else { return Err(tokens.unexpected(role)) };
    let value = usize::try_from(number).ok().filter(|value| *value <= largest);
    let span = tokens.advance();
    value.ok_or_else(|| Box::new(Diagnostic::error(span, format!("{role} is at most {largest}"))))
}
