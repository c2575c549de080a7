//! Types as Haskell writes them.

use gmc_names::known::{self, Unboxed};
use gmc_source::work::spend;
use gmc_source::{Global, Symbol, symbol};

use crate::ty::{Contents, MetaId, RigidId, Scheme, Shape, Type, generated_variable};

/// Types are cut short beyond this many characters.
const MAX_WIDTH: usize = 600;

/// Prints the types of one message, which must be zonked, so that different things look different.
#[derive(Default)]
pub struct Printer {
    variables: Vec<(Variable, String)>,
    /// The names that the types' own variables have, which metas keep clear of.
    written: Vec<Symbol>,
    constructors: Vec<Global>,
}

#[derive(PartialEq, Clone, Copy)]
enum Variable {
    Meta(MetaId),
    Rigid(RigidId),
}

/// Where a type stands, from the most permissive place to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Top,
    /// To the left of an arrow.
    Parameter,
    Operand,
    Argument,
}

/// The head and the arguments as they were written.
fn spine(ty: &Type) -> (&Type, Vec<&Type>) {
    match ty.shape() {
        Shape::Apply(function, argument) => {
            let (head, mut arguments) = spine(function);
            arguments.push(argument);
            (head, arguments)
        }
        Shape::Synonym { meaning, .. } if ty.annotation().is_some() => spine(meaning),
        Shape::Synonym { written, .. } => spine(written),
        Shape::Family(_, arguments) => {
            (ty, arguments.iter().filter(|it| it.as_invisible().is_none()).collect())
        }
        _ => (ty, Vec::new()),
    }
}

pub fn is_operator(name: &str) -> bool {
    name != "*"
        && name
            .trim_start_matches('\'')
            .starts_with(|first: char| !first.is_alphanumeric() && !"_([\"\\".contains(first))
}

/// The name as it is written when it stands alone.
pub fn prefix_form(name: &str) -> String {
    if is_operator(name) { format!("({name})") } else { name.to_owned() }
}

/// `1 argument`, `2 arguments`, `no arguments`.
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// Whether it is an unboxed tuple or sum with all of its arguments.
fn is_unboxed(name: Global, given: usize) -> bool {
    matches!(Unboxed::of(name), Some(Unboxed::Tuple(size) | Unboxed::Sum(size, _)) if size == given && size > 0)
}

fn parenthesize(text: String, is_needed: bool) -> String {
    if is_needed { format!("({text})") } else { text }
}

impl Printer {
    pub fn new<'t>(types: impl IntoIterator<Item = &'t Type>) -> Printer {
        let mut printer = Printer::default();
        for ty in types {
            ty.visit(Contents::ANYTHING, &mut |part| match part.shape() {
                Shape::Rigid(_, name) if !printer.written.contains(name) => printer.written.push(*name),
                Shape::Bound(bound) if !printer.written.contains(&bound.name) => {
                    printer.written.push(bound.name)
                }
                Shape::Constructor(name) if !printer.constructors.contains(name) => {
                    printer.constructors.push(*name)
                }
                _ => {}
            });
        }
        spend(((printer.written.len() + printer.constructors.len()) as u64).pow(2) / 16);
        printer
    }

    /// The outermost `forall` is left implicit.
    pub fn signature(&mut self, ty: &Type) -> String {
        let (mut context, mut body) = (Vec::new(), ty);
        while let Shape::Forall(scheme) = body.shape() {
            context.extend_from_slice(&scheme.context);
            body = &scheme.body;
        }
        self.context(&context) + &self.print(body)
    }

    pub fn print(&mut self, ty: &Type) -> String {
        self.at(ty, Place::Top)
    }

    /// `(c1, c2) => `, or nothing.
    pub fn context(&mut self, context: &[Type]) -> String {
        match context {
            [] => String::new(),
            [only] => format!("{} => ", self.at(only, Place::Parameter)),
            _ => format!("({}) => ", self.joined(context, ", ", Place::Top)),
        }
    }

    fn joined<'t>(
        &mut self,
        types: impl IntoIterator<Item = &'t Type>,
        separator: &str,
        place: Place,
    ) -> String {
        types.into_iter().map(|ty| self.at(ty, place)).collect::<Vec<_>>().join(separator)
    }

    pub fn at(&mut self, ty: &Type, place: Place) -> String {
        spend(4 + (self.variables.len() + self.constructors.len()) as u64 / 8);
        let (head, arguments) = spine(ty);
        let name = match head.shape() {
            Shape::Function(parameter, result) => {
                let text = format!("{} -> {}", self.at(parameter, Place::Parameter), self.print(result));
                return abridge(parenthesize(text, place > Place::Top));
            }
            Shape::Forall(scheme) => return parenthesize(self.scheme(scheme), place > Place::Top),
            Shape::Constructor(name) if *name == known::list() && arguments.len() == 1 => {
                return abridge(format!("[{}]", self.print(arguments[0])));
            }
            Shape::Constructor(name) if known::tuple_size(*name) == Some(arguments.len()) => {
                return abridge(format!("({})", self.joined(arguments, ", ", Place::Top)));
            }
            Shape::Constructor(name) if is_unboxed(*name, arguments.len()) => {
                let separator = if name.name.contains('|') { " | " } else { ", " };
                return abridge(format!("(# {} #)", self.joined(arguments, separator, Place::Top)));
            }
            Shape::Constructor(name) if *name == known::implicit_parameter() && arguments.len() == 2 => {
                let parameter = arguments[0].as_text().unwrap_or_default();
                return parenthesize(
                    format!("?{parameter}::{}", self.print(arguments[1])),
                    place > Place::Top,
                );
            }
            Shape::Constructor(name) | Shape::Family(name, _) => self.constructor(*name),
            Shape::Bound(variable) => variable.name.to_string(),
            Shape::Rigid(rigid, name) => self.variable(Variable::Rigid(*rigid), Some(*name)),
            Shape::Meta(meta) => {
                self.variable(Variable::Meta(*meta), (!arguments.is_empty()).then(|| symbol!("m")))
            }
            Shape::Error | Shape::Apply(..) | Shape::Synonym { .. } => "_".to_owned(),
        };
        abridge(match arguments[..] {
            [] => prefix_form(&name),
            [left, right] if is_operator(&name) || name == "*" => {
                let text =
                    format!("{} {name} {}", self.at(left, Place::Operand), self.at(right, Place::Operand));
                parenthesize(text, place >= Place::Operand)
            }
            _ => {
                let text = format!("{} {}", prefix_form(&name), self.joined(arguments, " ", Place::Argument));
                parenthesize(text, place == Place::Argument)
            }
        })
    }

    fn scheme(&mut self, Scheme { variables, context, body, .. }: &Scheme) -> String {
        let names: Vec<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
        let quantifier =
            if names.is_empty() { String::new() } else { format!("forall {}. ", names.join(" ")) };
        quantifier + &self.context(context) + &self.print(body)
    }

    fn constructor(&self, name: Global) -> String {
        let has_namesake = self.constructors.iter().any(|other| other.name == name.name && *other != name);
        match name {
            _ if has_namesake => name.to_string(),
            _ if name == known::type_kind() => "*".to_owned(),
            _ => name.name.to_string(),
        }
    }

    fn variable(&mut self, variable: Variable, written: Option<Symbol>) -> String {
        if let Some((_, name)) = self.variables.iter().find(|(known, _)| *known == variable) {
            return name.clone();
        }
        let candidate = |attempt: usize| match written {
            Some(name) if attempt == 0 => name.to_string(),
            Some(name) => format!("{name}{attempt}"),
            None => generated_variable(attempt).name.to_string(),
        };
        let is_free = |name: &String| {
            spend(1 + (self.variables.len() + self.written.len()) as u64 / 8);
            self.variables.iter().all(|(_, taken)| taken != name)
                && self.written.iter().all(|other| {
                    *other != name.as_str()
                        || (written == Some(*other) && matches!(variable, Variable::Rigid(_)))
                })
        };
        let name = (0..).map(candidate).find(is_free).unwrap_or_default();
        self.variables.push((variable, name.clone()));
        name
    }
}

fn abridge(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(MAX_WIDTH) {
        text.replace_range(end.., "…");
    }
    text
}
