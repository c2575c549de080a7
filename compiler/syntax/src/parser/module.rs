//! Whole inputs: a module with its header and imports, and what a prompt takes.

use gmc_source::{Diagnostic, Sources, Span, Symbol};

use super::binding::add_declaration;
use super::state::{Parser, Sort};
use crate::ast::{Declaration, Export, Import, Input, Item, Module, Statement, Term, Type, is_operator};
use crate::error::Fallible;
use crate::extension::Extensions;
use crate::token::{Kind, Tokens};

pub(crate) fn module(
    tokens: Tokens,
    extensions: Extensions,
    sources: &Sources,
) -> Result<Module, Vec<Diagnostic>> {
    Parser::new(tokens, extensions, sources).run(|parser| {
        let (mut span, mut name, mut exports) = (parser.span(), None, None);
        if parser.eat(Kind::Module) {
            let header = parser.module_name()?;
            (span, name) = (header.0, Some(header.1));
            exports = parser.item_list(Parser::export)?;
            parser.expect(Kind::Where)?;
        }
        let (imports, declarations) = parser.module_body()?;
        Ok(Module { span, name, extensions, exports, imports, declarations })
    })
}

/// Reads the tokens as a statement, or else as declarations. If they are neither, the mistake is that of
/// the reading that got further.
pub(crate) fn input(
    tokens: Tokens,
    extensions: Extensions,
    sources: &Sources,
) -> Result<Input, Vec<Diagnostic>> {
    let mut parser = Parser::new(tokens, extensions, sources);
    let statement_errors = match parser.run(Parser::statement) {
        Ok(Statement::Term(term)) => return Ok(Input::Expression(term)),
        Ok(Statement::Bind(pattern, action)) => return Ok(Input::Bind(pattern, action)),
        Ok(Statement::Let(declarations)) => return Ok(Input::Declarations(Vec::new(), declarations)),
        Ok(_) => unreachable!("only a `do` block or a comprehension has other statements"),
        Err(errors) => errors,
    };
    let is_declaration =
        parser.position == 0 || matches!(parser.next, Kind::Equals | Kind::Bar | Kind::Comma);
    let stopped_at = statement_errors[0].span().start;
    let tokens = Tokens { tokens: parser.tokens, literals: parser.literals };
    match Parser::new(tokens, extensions, sources).run(Parser::module_body) {
        Ok((imports, declarations)) => Ok(Input::Declarations(imports, declarations)),
        Err(errors) if errors[0].span().start > stopped_at || (is_declaration && stopped_at > 0) => {
            Err(errors)
        }
        Err(_) => Err(statement_errors),
    }
}

pub(crate) fn lone_term(
    tokens: Tokens,
    extensions: Extensions,
    sources: &Sources,
) -> Result<Term, Vec<Diagnostic>> {
    Parser::new(tokens, extensions, sources).run(Parser::term)
}

pub(crate) fn lone_type(
    tokens: Tokens,
    extensions: Extensions,
    sources: &Sources,
) -> Result<Type, Vec<Diagnostic>> {
    Parser::new(tokens, extensions, sources).run(Parser::ty)
}

impl Parser<'_> {
    fn module_body(&mut self) -> Fallible<(Vec<Import>, Vec<Declaration>)> {
        let (mut imports, mut declarations) = (Vec::new(), Vec::new());
        self.block(Sort::Module, |parser| {
            if parser.next == Kind::Import && declarations.is_empty() {
                imports.push(parser.import()?);
            } else {
                add_declaration(&mut declarations, parser.top_declaration()?);
            }
            Ok(())
        })?;
        Ok((imports, declarations))
    }

    fn module_name(&mut self) -> Fallible<(Span, Symbol)> {
        let Kind::Constructor(word) = self.next else {
            let error = self.expected("the name of a module");
            let is_lowercase = matches!(self.next, Kind::Variable(_));
            return Err(if is_lowercase {
                error.hint("each part of it starts with a capital letter").into()
            } else {
                error
            });
        };
        let name = self.take_name(word);
        Ok((name.span, name.to_string().into()))
    }

    fn import(&mut self) -> Fallible<Import> {
        self.advance();
        let is_source = self.eat(Kind::Source);
        self.eat_word("safe");
        let mut is_qualified = self.eat_word("qualified");
        let package = self.string().map(Symbol::from);
        let (span, module) = self.module_name()?;
        is_qualified |= self.eat_word("qualified");
        let alias = if self.eat_word("as") { Some(self.module_name()?.1) } else { None };
        let is_hiding = self.eat_word("hiding");
        if is_hiding && self.next != Kind::OpenParen {
            return Err(self.expected("the names to hide, in parentheses"));
        }
        Ok(Import {
            span,
            module,
            package,
            is_source,
            is_qualified,
            alias,
            is_hiding,
            items: self.item_list(Parser::item)?,
        })
    }

    /// An import or export list, in which extra commas are harmless.
    fn item_list<T>(&mut self, item: impl Fn(&mut Self) -> Fallible<T>) -> Fallible<Option<Vec<T>>> {
        if self.next != Kind::OpenParen {
            return Ok(None);
        }
        let opening = self.advance();
        let items = self.enclosed(opening, Kind::CloseParen, |parser| match parser.next {
            Kind::Comma | Kind::CloseParen => Ok(None),
            _ => item(parser).map(Some),
        })?;
        Ok(Some(items.into_iter().flatten().collect()))
    }

    fn export(&mut self) -> Fallible<Export> {
        if self.eat(Kind::Module) {
            let (span, name) = self.module_name()?;
            return Ok(Export::Module(span, name));
        }
        self.item().map(Export::Item)
    }

    fn item(&mut self) -> Fallible<Item> {
        if self.next.is("pattern") && matches!(self.ahead(1), Kind::Constructor(_) | Kind::OpenParen) {
            self.advance();
            return self.constructor().map(Item::Value);
        }
        if let Kind::Operator(word) = self.next {
            return Err(self
                .expected("a name")
                .hint(format!("an operator needs parentheses: `({})`", word.text))
                .into());
        }
        let is_type = self.eat(Kind::Type);
        let name = self.name("a name")?;
        let has_children = is_operator(&name.text) && self.next == Kind::OpenParen;
        if !(is_type || has_children || name.is_constructor()) {
            return Ok(Item::Value(name));
        }
        let children = self.item_list(|parser| {
            parser.eat(Kind::Type);
            if parser.eat(Kind::DotDot) {
                Ok(None)
            } else {
                parser.name("a constructor, a field or a method").map(Some)
            }
        })?;
        let (has_list, children) = (children.is_some(), children.unwrap_or_default());
        let has_all = children.iter().any(Option::is_none);
        Ok(Item::Type { name, has_list, has_all, children: children.into_iter().flatten().collect() })
    }
}
