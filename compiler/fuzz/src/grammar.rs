//! Grammars of typed templates, and the notation of the `.rules` files.
//!
//! An item starts in column 1 and goes on over lines indented by four spaces. `--` starts a comment line.
//!
//! | item | meaning |
//! | --- | --- |
//! | `class a b = Int \| [a] \| ?num` | what these variables range over; `?` marks a type that is never picked at random |
//! | `preamble Tree Leaf = text` | text put first in a program that has one of these words, or in all if there is none |
//! | `3 [b] = template` | a way to write an expression of this type, and its weight |
//! | `3! [b] = template` | one whose holes have smaller types; the first that fits is the simplest |
//!
//! | in a template | meaning |
//! | --- | --- |
//! | `⟨b⟩` | a hole for an expression of this type |
//! | `⟨b ⊢ x# : a; (go# (n# - 1)) : b⟩` | one in which these expressions may be used too |
//! | `«a»` | the type itself |
//! | `x#` | a name that no other instance of a template has |
//! | `⟦0 ¦ 1 ¦ 2⟧` | one of these texts |

use crate::types::{Substitution, Type};

/// As a member of a class, it stands for every type.
const ANY: Type = Type::Name("Any");

#[derive(Default)]
pub(crate) struct Grammar {
    pub rules: Vec<Rule>,
    classes: Vec<Class>,
    preambles: Vec<Preamble>,
}

pub(crate) struct Rule {
    pub weight: usize,
    /// Whether it can be used when the size has run out.
    pub is_basic: bool,
    pub result: Type,
    pub template: Vec<Part>,
}

pub(crate) enum Part {
    /// One of these.
    Text(Vec<String>),
    Type(Type),
    Hole(Type, Vec<(&'static str, Type)>),
}

pub(crate) struct Class {
    variables: &'static str,
    /// The first is the simplest.
    pub random_members: Vec<Type>,
    other_members: Vec<Type>,
}

struct Preamble {
    triggers: Vec<&'static str>,
    text: String,
}

impl Grammar {
    /// Panics on a mistake: the grammars are part of this crate, and its tests read them.
    pub fn parse(text: &'static str) -> Grammar {
        let mut grammar = Grammar::default();
        for item in items(text) {
            let (head, body) = item.split_once(" =").unwrap_or_else(|| panic!("`{item}` has no `=`"));
            let (keyword, subject) = head.split_once(' ').unwrap_or((head, ""));
            let body = body.trim();
            match keyword {
                "class" => grammar.classes.push(Class::parse(subject, body)),
                "preamble" => {
                    grammar.preambles.push(Preamble {
                        triggers: subject.split_whitespace().collect(),
                        text: unindent(body),
                    });
                }
                _ => grammar.rules.push(Rule {
                    weight: keyword
                        .trim_end_matches('!')
                        .parse()
                        .unwrap_or_else(|_| panic!("`{item}` has no weight")),
                    is_basic: keyword.ends_with('!'),
                    result: Type::parse(subject),
                    template: template(body),
                }),
            }
        }
        grammar
    }

    pub fn class_of(&self, variable: char) -> &Class {
        let class = self.classes.iter().find(|class| class.variables.contains(variable));
        class.unwrap_or_else(|| panic!("the type variable `{variable}` is in no class"))
    }

    /// Extends the substitution so that the pattern is the target, and each variable is within its class.
    pub fn unify(&self, pattern: &Type, target: &Type, known: &Substitution) -> Option<Substitution> {
        let mut extended = known.clone();
        let fits = pattern.matches(target, &mut extended)
            && extended[known.len()..].iter().all(|(variable, value)| {
                let class = self.class_of(*variable);
                let mut members = class.random_members.iter().chain(&class.other_members);
                members
                    .any(|member| *member == ANY || self.unify(member, value, &Substitution::new()).is_some())
            });
        fits.then_some(extended)
    }

    /// Puts before the program the preambles that it needs. One may need those listed before it.
    pub fn with_preambles(&self, program: String) -> String {
        self.preambles.iter().rev().fold(program, |program, Preamble { triggers, text }| {
            let mut words = program.split(|character: char| !character.is_alphanumeric());
            let is_needed = triggers.is_empty() || words.any(|word| triggers.contains(&word));
            if is_needed { format!("{text}\n{program}") } else { program }
        })
    }
}

impl Class {
    fn parse(variables: &'static str, members: &'static str) -> Class {
        let mut class = Class { variables, random_members: Vec::new(), other_members: Vec::new() };
        for member in members.split('|').map(str::trim) {
            match member.strip_prefix('?') {
                Some(member) => class.other_members.push(Type::parse(member)),
                None => class.random_members.push(Type::parse(member)),
            }
        }
        class
    }
}

fn items(text: &'static str) -> impl Iterator<Item = &'static str> {
    let starts = text.match_indices('\n').map(|(at, _)| at + 1).filter(|&at| !text[at..].starts_with(' '));
    let bounds: Vec<usize> = [0].into_iter().chain(starts).chain([text.len()]).collect();
    let items: Vec<_> = bounds.windows(2).map(|pair| text[pair[0]..pair[1]].trim()).collect();
    items.into_iter().filter(|item| !item.is_empty() && !item.starts_with("--"))
}

fn unindent(text: &str) -> String {
    text.replace("\n    ", "\n")
}

fn template(mut text: &'static str) -> Vec<Part> {
    let mut parts = Vec::new();
    while let Some((start, opener)) = text.match_indices(['⟨', '«', '⟦']).next() {
        parts.push(Part::Text(vec![unindent(&text[..start])]));
        let inner;
        (inner, text) =
            text[start + opener.len()..].split_once(['⟩', '»', '⟧']).expect("a bracket is not closed");
        parts.push(match opener {
            "⟨" => hole(inner),
            "«" => Part::Type(Type::parse(inner)),
            _ => Part::Text(inner.split('¦').map(|choice| choice.trim().to_owned()).collect()),
        });
    }
    parts.push(Part::Text(vec![unindent(text)]));
    parts
}

fn hole(text: &'static str) -> Part {
    let (own, scope) = text.split_once('⊢').unwrap_or((text, ""));
    let entries = scope.split(';').filter_map(|entry| entry.rsplit_once(" : "));
    Part::Hole(
        Type::parse(own),
        entries.map(|(expression, its)| (expression.trim(), Type::parse(its))).collect(),
    )
}
