//! The types that guide generation, written as in Haskell.

use std::fmt;
use std::iter::Peekable;
use std::sync::Arc;

/// A single lower-case letter is a variable. A longer lower-case name is a type variable of the
/// generated program, and so a constant here.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Type {
    Name(&'static str),
    Variable(char),
    Apply(Arc<(Type, Type)>),
}

/// The types that a rule's variables stand for.
pub(crate) type Substitution = Vec<(char, Type)>;

const FUNCTION: Type = Type::Name("->");
const LIST: Type = Type::Name("[]");
const PAIR: Type = Type::Name("(,)");

impl Type {
    pub fn parse(text: &'static str) -> Type {
        let mut tokens = tokens(text).peekable();
        let parsed = function(&mut tokens);
        assert!(tokens.next().is_none(), "the type `{text}` goes on after its end");
        parsed
    }

    /// The argument and the result, if it is a function.
    pub fn as_function(&self) -> Option<(&Type, &Type)> {
        self.as_binary(&FUNCTION)
    }

    /// Extends the substitution so that it makes this type equal to the target, if that can be done.
    pub fn matches(&self, target: &Type, substitution: &mut Substitution) -> bool {
        match (self, target) {
            (Type::Variable(variable), _) => match lookup(substitution, *variable) {
                Some(known) => known == target,
                None => {
                    substitution.push((*variable, target.clone()));
                    true
                }
            },
            (Type::Apply(own), Type::Apply(other)) => {
                own.0.matches(&other.0, substitution) && own.1.matches(&other.1, substitution)
            }
            _ => self == target,
        }
    }

    /// Replaces each variable by what `value` gives for it.
    pub fn instantiate(&self, value: &mut impl FnMut(char) -> Type) -> Type {
        match self {
            Type::Name(_) => self.clone(),
            Type::Variable(variable) => value(*variable),
            Type::Apply(parts) => parts.0.instantiate(value).apply(parts.1.instantiate(value)),
        }
    }

    pub fn size(&self) -> usize {
        match self {
            Type::Apply(parts) => parts.0.size() + parts.1.size(),
            _ => 1,
        }
    }

    fn apply(self, argument: Type) -> Type {
        Type::Apply(Arc::new((self, argument)))
    }

    fn as_binary(&self, constructor: &Type) -> Option<(&Type, &Type)> {
        let Type::Apply(outer) = self else { return None };
        let Type::Apply(inner) = &outer.0 else { return None };
        (inner.0 == *constructor).then_some((&inner.1, &outer.1))
    }
}

pub(crate) fn lookup(substitution: &Substitution, variable: char) -> Option<&Type> {
    substitution.iter().find(|(known, _)| *known == variable).map(|(_, value)| value)
}

/// Always in a form that can stand as an argument.
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.as_function(), self.as_binary(&PAIR)) {
            (_, Some((argument, result)), _) => write!(f, "({argument} -> {result})"),
            (_, _, Some((first, second))) => write!(f, "({first}, {second})"),
            (Type::Apply(parts), ..) if parts.0 == LIST => write!(f, "[{}]", parts.1),
            (Type::Apply(parts), ..) => write!(f, "({} {})", parts.0, parts.1),
            (Type::Name(name), ..) => f.write_str(name),
            (Type::Variable(variable), ..) => write!(f, "{variable}"),
        }
    }
}

fn tokens(mut text: &'static str) -> impl Iterator<Item = &'static str> {
    std::iter::from_fn(move || {
        text = text.trim_start();
        let symbol = ["->", "()", "[]"].into_iter().find(|symbol| text.starts_with(symbol));
        let word = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
        let token;
        (token, text) = text.split_at_checked(symbol.map_or(word.max(1), str::len))?;
        Some(token)
    })
}

fn function(tokens: &mut Peekable<impl Iterator<Item = &'static str>>) -> Type {
    let mut applied = atom(tokens);
    while tokens.peek().is_some_and(|token| !["->", ",", ")", "]"].contains(token)) {
        applied = applied.apply(atom(tokens));
    }
    if tokens.next_if_eq(&"->").is_some() { FUNCTION.apply(applied).apply(function(tokens)) } else { applied }
}

fn atom(tokens: &mut Peekable<impl Iterator<Item = &'static str>>) -> Type {
    let first = tokens.next().expect("a type ends too soon");
    let (inner, closer) = match (first, first.as_bytes()) {
        ("[", _) => (LIST.apply(function(tokens)), "]"),
        ("(", _) => {
            let left = function(tokens);
            (
                if tokens.next_if_eq(&",").is_some() {
                    PAIR.apply(left).apply(function(tokens))
                } else {
                    left
                },
                ")",
            )
        }
        (_, &[letter @ b'a'..=b'z']) => return Type::Variable(char::from(letter)),
        _ => return Type::Name(first),
    };
    assert_eq!(tokens.next(), Some(closer), "a bracket in a type is not closed");
    inner
}
