//! Types, which also serve as kinds and as constraints.
//!
//! A variable is one of three things: *bound* by a `forall` or a declaration, *rigid* (a skolem: some
//! fixed type, of which only the givens are known), or a *meta* (a type still to be found).

use std::rc::Rc;

use gmc_enriched::Local;
use gmc_names::known;
use gmc_names::resolved::INFERRED;
use gmc_source::work::spend;
use gmc_source::{Global, Symbol, global};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Type(Rc<Node>);

#[derive(Debug, Serialize, Deserialize)]
struct Node {
    contents: Contents,
    size: u32,
    shape: Shape,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Shape {
    /// A data type or a class; or a promoted constructor, whose name starts with `'`; or a literal,
    /// which has no module.
    Constructor(Global),
    Apply(Type, Type),
    Function(Type, Type),
    Forall(Scheme),
    Bound(Local),
    Rigid(RigidId, Symbol),
    Meta(MetaId),
    /// The use of a synonym as it was written, which only messages look at, and what it means. A type with a
    /// kind annotation is one too, written `@kind`.
    Synonym {
        written: Type,
        meaning: Type,
    },
    /// A type family with all of its arguments. If they do not decide the kind of its result, `@kind`
    /// follows them.
    Family(Global, Vec<Type>),
    /// Stands for a type that has been reported as wrong, and equals every type.
    Error,
}

/// `forall variables. context => body`. A value of this type takes a dictionary for each constraint.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Scheme {
    pub variables: Vec<Local>,
    pub kinds: Kinds,
    pub context: Vec<Type>,
    pub body: Type,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct MetaId(pub u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct RigidId(pub u32);

/// The sorts of leaves that occur in a type, so that a traversal can skip what does not concern it.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct Contents(u8);

impl Contents {
    const NOTHING: Contents = Contents(0);
    pub const BOUND: Contents = Contents(1);
    pub const RIGID: Contents = Contents(2);
    pub const META: Contents = Contents(4);
    pub const FAMILY: Contents = Contents(8);
    pub const ERROR: Contents = Contents(16);
    pub const CONSTRUCTOR: Contents = Contents(32);
    pub const FORALL: Contents = Contents(64);
    pub const ANYTHING: Contents = Contents(u8::MAX);

    pub const fn or(self, other: Contents) -> Contents {
        Contents(self.0 | other.0)
    }
}

/// Types for bound variables.
pub type Substitution = Vec<(Local, Type)>;

/// The kinds of bound variables. One that is not listed has the kind `Type` if it was written, and otherwise
/// an unknown one.
pub type Kinds = Vec<(Local, Type)>;

pub fn lookup(substitution: &[(Local, Type)], variable: Local) -> Option<&Type> {
    spend(substitution.len() as u64 / 16);
    substitution.iter().find(|(bound, _)| *bound == variable).map(|(_, ty)| ty)
}

pub fn substitute_all(types: &[Type], substitution: &[(Local, Type)]) -> Vec<Type> {
    types.iter().map(|ty| ty.substitute(substitution)).collect()
}

/// Pairs the parameters of a declaration with arguments.
pub fn assign(parameters: &[Local], arguments: &[Type]) -> Substitution {
    parameters.iter().copied().zip(arguments.iter().cloned()).collect()
}

/// The arguments at these positions, as for one side of a functional dependency.
pub fn select(arguments: &[Type], positions: &[usize]) -> Vec<Type> {
    positions.iter().filter_map(|&position| arguments.get(position).cloned()).collect()
}

/// The kind of a bound variable.
pub fn kind_in(kinds: &[(Local, Type)], variable: Local) -> Type {
    let unlisted = || if is_generated(variable) { Type::unknown() } else { type_kind() };
    lookup(kinds, variable).cloned().unwrap_or_else(unlisted)
}

pub fn type_kind() -> Type {
    Type::named(known::type_kind())
}

pub fn constraint_kind() -> Type {
    Type::named(known::constraint_kind())
}

/// The variable that a generalized type has in this position. No written variable has its id.
pub fn generated_variable(position: usize) -> Local {
    let letter = char::from(b'a' + (position % 26) as u8);
    let name = if position < 26 { letter.to_string() } else { format!("{letter}{}", position / 26) };
    Local { name: name.into(), id: u32::MAX - position as u32 }
}

/// Whether inference made the variable up, or it was written `{a}`, so that it has no place in the order of `@`.
pub fn is_generated(variable: Local) -> bool {
    variable.id & INFERRED != 0
}

/// Whether it is one that [`generated_variable`] gives.
pub fn is_made_up(variable: Local) -> bool {
    variable.id > u32::MAX - INFERRED / 2
}

impl Shape {
    fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Type)) {
        match self {
            Shape::Apply(left, right) | Shape::Function(left, right) => {
                visit(left);
                visit(right);
            }
            Shape::Forall(scheme) => {
                for part in scheme.context.iter().chain([&scheme.body]) {
                    visit(part);
                }
            }
            Shape::Synonym { meaning, .. } => visit(meaning),
            Shape::Family(_, arguments) => {
                for argument in arguments {
                    visit(argument);
                }
            }
            _ => {}
        }
    }
}

impl Type {
    pub fn new(shape: Shape) -> Type {
        spend(1);
        let mut contents = match &shape {
            Shape::Constructor(_) => Contents::CONSTRUCTOR,
            Shape::Bound(_) => Contents::BOUND,
            Shape::Rigid(..) => Contents::RIGID,
            Shape::Meta(_) => Contents::META,
            Shape::Family(..) => Contents::FAMILY,
            Shape::Error => Contents::ERROR,
            Shape::Forall(scheme) => {
                scheme.kinds.iter().fold(Contents::FORALL, |all, (_, kind)| all.or(kind.0.contents))
            }
            Shape::Synonym { written, .. } => written.0.contents,
            _ => Contents::NOTHING,
        };
        let mut size = if let Shape::Synonym { written, .. } = &shape { written.size() } else { 1 };
        shape.for_each_child(|child| {
            (contents, size) = (contents.or(child.0.contents), size.saturating_add(child.size()))
        });
        Type(Rc::new(Node { contents, size, shape }))
    }

    pub fn named(name: Global) -> Type {
        Type::new(Shape::Constructor(name))
    }

    pub fn bound(variable: Local) -> Type {
        Type::new(Shape::Bound(variable))
    }

    pub fn error() -> Type {
        Type::new(Shape::Error)
    }

    pub fn function(parameter: Type, result: Type) -> Type {
        Type::new(Shape::Function(parameter, result))
    }

    pub fn functions(
        parameters: impl IntoIterator<Item = Type, IntoIter: DoubleEndedIterator>,
        result: Type,
    ) -> Type {
        parameters.into_iter().rfold(result, |result, parameter| Type::function(parameter, result))
    }

    pub fn list(element: Type) -> Type {
        Type::named(known::list()).apply(element)
    }

    pub fn string() -> Type {
        let meaning = Type::list(Type::named(known::char()));
        Type::new(Shape::Synonym { written: Type::named(known::string()), meaning })
    }

    pub fn tuple(components: Vec<Type>) -> Type {
        Type::named(known::tuple(components.len())).apply_all(components)
    }

    /// The constraint `left ~ right`.
    pub fn equality(left: Type, right: Type) -> Type {
        Type::named(known::equality()).apply_all([left, right])
    }

    /// For variables whose kinds are `Type`, or do not matter.
    pub fn forall(variables: Vec<Local>, context: Vec<Type>, body: Type) -> Type {
        Type::quantified(Scheme { variables, kinds: Kinds::new(), context, body })
    }

    pub fn quantified(scheme: Scheme) -> Type {
        if scheme.variables.is_empty() && scheme.context.is_empty() {
            return scheme.body;
        }
        Type::new(Shape::Forall(scheme))
    }

    /// A kind of which nothing is known. It clashes with no other, and decides no choice.
    pub fn unknown() -> Type {
        Type::named(global!("", "_"))
    }

    pub fn is_unknown(&self) -> bool {
        self.is(global!("", "_"))
    }

    /// `@kind`
    pub fn invisible(kind: Type) -> Type {
        Type::named(global!("", "@")).apply(kind)
    }

    pub fn as_invisible(&self) -> Option<&Type> {
        match self.shape() {
            Shape::Apply(mark, kind) if mark.is(global!("", "@")) => Some(kind),
            _ => None,
        }
    }

    pub fn annotated(self, kind: Type) -> Type {
        Type::new(Shape::Synonym { written: Type::invisible(kind), meaning: self })
    }

    /// The kind that is attached to an annotated type, or to a family.
    pub fn annotation(&self) -> Option<&Type> {
        match self.shape() {
            Shape::Synonym { written, .. } => written.as_invisible(),
            Shape::Family(_, arguments) => arguments.last()?.as_invisible(),
            _ => None,
        }
    }

    /// The constraint `?name :: ty`.
    pub fn implicit(name: Type, ty: Type) -> Type {
        Type::named(known::implicit_parameter()).apply_all([name, ty])
    }

    pub fn apply(self, argument: Type) -> Type {
        match self.shape() {
            Shape::Apply(arrow, parameter) if arrow.is(known::arrow()) => {
                Type::function(parameter.clone(), argument)
            }
            _ => Type::new(Shape::Apply(self, argument)),
        }
    }

    pub fn apply_all(self, arguments: impl IntoIterator<Item = Type>) -> Type {
        arguments.into_iter().fold(self, Type::apply)
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// How many parts it has as a tree, though they may be shared.
    pub fn size(&self) -> u32 {
        self.0.size
    }

    pub fn name(&self) -> Option<Global> {
        match self.shape() {
            Shape::Constructor(name) => Some(*name),
            _ => None,
        }
    }

    pub fn is(&self, name: Global) -> bool {
        self.name() == Some(name)
    }

    pub fn as_meta(&self) -> Option<MetaId> {
        match self.shape() {
            Shape::Meta(meta) => Some(*meta),
            _ => None,
        }
    }

    pub fn is_family(&self) -> bool {
        matches!(self.shape(), Shape::Family(..))
    }

    pub fn is_error(&self) -> bool {
        matches!(self.shape(), Shape::Error)
    }

    /// Whether it is a meta or a rigid variable.
    pub fn is_variable(&self) -> bool {
        matches!(self.shape(), Shape::Meta(_) | Shape::Rigid(..))
    }

    pub fn has_quantifier(&self) -> bool {
        self.contains(Contents::FORALL)
    }

    pub fn is_same_node(&self, other: &Type) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Whether it has any of these leaves, not counting those within the solutions of its metas.
    pub fn contains(&self, contents: Contents) -> bool {
        self.0.contents.0 & contents.0 != 0
    }

    /// The two halves of an application. `a -> b` is `(->) a` applied to `b`.
    pub fn split_application(&self) -> Option<(Type, Type)> {
        match self.shape() {
            Shape::Apply(function, argument) => Some((function.clone(), argument.clone())),
            Shape::Function(parameter, result) => {
                Some((Type::named(known::arrow()).apply(parameter.clone()), result.clone()))
            }
            _ => None,
        }
    }

    /// Calls `visit` on every part that contains any of `contents`, outermost first.
    pub fn visit(&self, contents: Contents, visit: &mut impl FnMut(&Type)) {
        if self.contains(contents) {
            spend(1);
            visit(self);
            self.shape().for_each_child(|child| child.visit(contents, visit));
        }
    }

    /// Replaces the outermost parts for which `replace` has a type. Only parts that contain any of
    /// `contents` are offered.
    pub fn rewrite(&self, contents: Contents, replace: &mut dyn FnMut(&Type) -> Option<Type>) -> Type {
        if !self.contains(contents) {
            return self.clone();
        }
        replace(self).unwrap_or_else(|| self.map_children(|child| child.rewrite(contents, replace)))
    }

    pub fn map_children(&self, mut map: impl FnMut(&Type) -> Type) -> Type {
        match self.shape() {
            Shape::Apply(function, argument) => map(function).apply(map(argument)),
            Shape::Function(parameter, result) => Type::function(map(parameter), map(result)),
            Shape::Forall(Scheme { variables, kinds, context, body }) => Type::quantified(Scheme {
                variables: variables.clone(),
                kinds: kinds.iter().map(|(variable, kind)| (*variable, map(kind))).collect(),
                context: context.iter().map(&mut map).collect(),
                body: map(body),
            }),
            Shape::Synonym { written, meaning } => {
                Type::new(Shape::Synonym { written: map(written), meaning: map(meaning) })
            }
            Shape::Family(name, arguments) => {
                Type::new(Shape::Family(*name, arguments.iter().map(map).collect()))
            }
            _ => self.clone(),
        }
    }

    /// The free variables of the new types must not be bound within `self`.
    pub fn substitute(&self, substitution: &[(Local, Type)]) -> Type {
        if substitution.is_empty() || !self.contains(Contents::BOUND) {
            return self.clone();
        }
        match self.shape() {
            Shape::Bound(variable) => lookup(substitution, *variable).unwrap_or(self).clone(),
            Shape::Forall(scheme) => {
                spend((substitution.len() * (1 + scheme.variables.len() / 16)) as u64);
                let mut visible = substitution.to_vec();
                visible.retain(|(variable, _)| !scheme.variables.contains(variable));
                self.map_children(|child| child.substitute(&visible))
            }
            _ => self.map_children(|child| child.substitute(substitution)),
        }
    }

    /// The type as it was written, for messages only: its synonyms look like constructors.
    pub fn as_written(&self) -> Type {
        self.rewrite(Contents::ANYTHING, &mut |part| match part.shape() {
            Shape::Synonym { meaning, .. } if part.annotation().is_some() => Some(meaning.as_written()),
            Shape::Synonym { written, .. } => Some(written.clone()),
            _ => None,
        })
    }

    /// The bound variables that occur in it, from left to right, each once.
    pub fn bound_variables(&self) -> Vec<Local> {
        let mut found = Vec::new();
        self.visit(Contents::BOUND, &mut |part| {
            spend(found.len() as u64 / 16);
            if let Shape::Bound(variable) = part.shape()
                && !found.contains(variable)
            {
                found.push(*variable);
            }
        });
        found
    }

    /// Whether it mentions the variable, or another whose kind does.
    pub fn decides(&self, variable: Local, kinds: &Kinds) -> bool {
        spend(kinds.len() as u64 / 16);
        self.mentions(variable)
            || kinds.iter().any(|(own, kind)| kind.mentions(variable) && self.mentions(*own))
    }

    pub fn mentions(&self, variable: Local) -> bool {
        let mut found = false;
        self.visit(Contents::BOUND, &mut |part| {
            found |= matches!(part.shape(), Shape::Bound(bound) if *bound == variable);
        });
        found
    }
}
