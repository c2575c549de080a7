//! The parser of `.lam`.

use gmc_source::{Diagnostic, symbol};

use super::Parsed;
use super::syntax::{DataType, Equation, Expr, ExprKind, File, Name, Pattern, Scoping};
use super::tokens::{Token, Tokens};

pub(super) fn parse(mut tokens: Tokens) -> Parsed<File> {
    let mut file = File {
        types: Vec::new(),
        equations: Vec::new(),
        prelude: Vec::new(),
        bare: None,
        end: tokens.span(),
    };
    while *tokens.peek() != Token::End {
        item(&mut tokens, &mut file)?;
        match tokens.peek() {
            Token::Break | Token::End => file.end = tokens.advance(),
            _ => return Err(tokens.unexpected("the end of the item")),
        }
    }
    Ok(file)
}

fn item(tokens: &mut Tokens, file: &mut File) -> Parsed<()> {
    let bare = if tokens.accept("data") {
        file.types.push(data_type(tokens)?);
        return Ok(());
    } else if let Some(scoping) = let_scoping(tokens) {
        let start = tokens.advance();
        let equations = equations(tokens)?;
        if !tokens.accept("in") {
            if tokens.ahead().take(2).eq(&[Token::Break, Token::Mark("in")]) {
                return Err(tokens.unexpected("`in`"));
            }
            file.equations.extend(equations);
            return Ok(());
        }
        let body = expression(tokens)?;
        Expr { span: start.to(body.span), kind: ExprKind::Let(scoping, equations, Box::new(body)) }
    } else if starts_equation(tokens) {
        file.equations.push(equation(tokens)?);
        return Ok(());
    } else {
        expression(tokens)?
    };
    if let Some(earlier) = &file.bare {
        let error = Diagnostic::error(bare.span, "a second expression stands by itself")
            .also(earlier.span, "the first")
            .hint("a file has one result; indent a line to make it go on from the one before");
        return Err(Box::new(error));
    }
    file.bare = Some(bare);
    Ok(())
}

/// Whether a defining sign follows, outside parentheses, before anything that no pattern can hold.
fn starts_equation(tokens: &Tokens) -> bool {
    let mut depth = 0;
    for (index, token) in tokens.ahead().enumerate() {
        match token {
            Token::Mark("=" | ":=") if depth == 0 && index > 0 => return true,
            Token::Mark("(") => depth += 1,
            Token::Mark(")") => depth -= 1,
            Token::Name(_) | Token::Number(_) | Token::Mark("_" | "=") => {}
            _ => break,
        }
    }
    false
}

fn data_type(tokens: &mut Tokens) -> Parsed<DataType> {
    let name = tokens.name("the name of the type")?;
    while tokens.accept_name().is_some() {}
    defining_sign(tokens)?;
    let mut constructors = Vec::new();
    loop {
        let constructor = tokens.name("the name of a constructor")?;
        let mut arity = 0;
        while tokens.accept_name().is_some() || tokens.accept("_") {
            arity += 1;
        }
        constructors.push((constructor, arity));
        if !tokens.accept("|") {
            return Ok(DataType { name, constructors });
        }
    }
}

fn equations(tokens: &mut Tokens) -> Parsed<Vec<Equation>> {
    let mut equations = vec![equation(tokens)?];
    while tokens.accept(",") {
        equations.push(equation(tokens)?);
    }
    Ok(equations)
}

fn equation(tokens: &mut Tokens) -> Parsed<Equation> {
    let head = match equals_as_name(tokens) {
        Some(name) => Pattern::Name(name),
        None => pattern(tokens)?.ok_or_else(|| tokens.unexpected("a name or a pattern to define"))?,
    };
    let parameters = if matches!(head, Pattern::Name(_)) { patterns(tokens)? } else { Vec::new() };
    defining_sign(tokens)?;
    Ok(Equation { head, parameters, body: expression(tokens)? })
}

fn defining_sign(tokens: &mut Tokens) -> Parsed<()> {
    if tokens.accept(":=") { Ok(()) } else { tokens.expect("=").map(drop) }
}

/// `=` is a name wherever it cannot be the defining sign.
fn equals_as_name(tokens: &mut Tokens) -> Option<Name> {
    tokens.is("=").then(|| Name { text: symbol!("="), span: tokens.advance() })
}

fn let_scoping(tokens: &Tokens) -> Option<Scoping> {
    match tokens.peek() {
        Token::Mark("let") => Some(Scoping::Earlier),
        Token::Mark("letrec") => Some(Scoping::All),
        _ => None,
    }
}

fn expression(tokens: &mut Tokens) -> Parsed<Expr> {
    tokens.nested(alternatives)
}

fn alternatives(tokens: &mut Tokens) -> Parsed<Expr> {
    let first = application(tokens)?;
    if !tokens.is("[]") {
        return Ok(first);
    }
    let (mut span, mut all) = (first.span, vec![first]);
    while tokens.accept("[]") {
        let next = application(tokens)?;
        span = span.to(next.span);
        all.push(next);
    }
    Ok(Expr { kind: ExprKind::Fatbar(all), span })
}

fn application(tokens: &mut Tokens) -> Parsed<Expr> {
    let function = operand(tokens)?.ok_or_else(|| tokens.unexpected("an expression"))?;
    let mut arguments = Vec::new();
    while let Some(argument) = operand(tokens)? {
        arguments.push(argument);
    }
    Ok(function.apply(arguments))
}

fn operand(tokens: &mut Tokens) -> Parsed<Option<Expr>> {
    if let Some(leaf) = tokens.accept_leaf().or_else(|| equals_as_name(tokens).map(Expr::name)) {
        return Ok(Some(leaf));
    }
    let start = tokens.span();
    if tokens.accept("(") {
        // A λ counts its own level.
        let inner = if tokens.is("λ") { alternatives(tokens)? } else { expression(tokens)? };
        return Ok(Some(Expr { kind: inner.kind, span: start.to(tokens.close(start)?) }));
    }
    if tokens.accept("λ") {
        let parameters = patterns(tokens)?;
        if parameters.is_empty() {
            return Err(tokens.unexpected("a variable or a pattern"));
        }
        tokens.expect(".").map_err(|error| Box::new(error.note("a function is written `λx y. body`")))?;
        let body = expression(tokens)?;
        return Ok(Some(Expr {
            span: start.to(body.span),
            kind: ExprKind::Lambda(parameters, Box::new(body)),
        }));
    }
    let Some(scoping) = let_scoping(tokens) else { return Ok(None) };
    tokens.advance();
    let equations = equations(tokens)?;
    tokens.expect("in")?;
    let body = expression(tokens)?;
    Ok(Some(Expr { span: start.to(body.span), kind: ExprKind::Let(scoping, equations, Box::new(body)) }))
}

fn patterns(tokens: &mut Tokens) -> Parsed<Vec<Pattern>> {
    let mut patterns = Vec::new();
    while let Some(next) = pattern(tokens)? {
        patterns.push(next);
    }
    Ok(patterns)
}

fn pattern(tokens: &mut Tokens) -> Parsed<Option<Pattern>> {
    let start = tokens.span();
    Ok(Some(match tokens.peek().clone() {
        Token::Name(text) => Pattern::Name(Name { text, span: tokens.advance() }),
        Token::Number(number) => Pattern::Number(number, tokens.advance()),
        Token::Mark("_") => Pattern::Wildcard(tokens.advance()),
        Token::Mark("(") => {
            tokens.advance();
            let inner = tokens.nested(|tokens| match tokens.accept_name() {
                Some(constructor) => Ok(Pattern::Constructor(constructor, patterns(tokens)?)),
                None => pattern(tokens)?.ok_or_else(|| tokens.unexpected("a constructor")),
            })?;
            tokens.close(start)?;
            inner
        }
        _ => return Ok(None),
    }))
}
