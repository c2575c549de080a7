//! What deriving needs to know of a data type.

use gmc_source::work::spend;
use gmc_source::{Global, Symbol};
use serde::{Deserialize, Serialize};

use crate::known;
use crate::resolved::{
    Constructor, Data, Local, Standing, Type, TypeBinder, TypeBody, TypeDeclaration, TypeKind,
};

/// It is kept with a module's exports, for standalone `deriving` in other modules.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Shape {
    pub(crate) name: Global,
    pub(crate) is_newtype: bool,
    pub(crate) variants: Vec<Variant>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Variant {
    pub name: Global,
    pub notation: Notation,
    pub fields: Vec<Occurrence>,
}

/// How a constructor was declared, which is how it is shown and read.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) enum Notation {
    Prefix,
    /// With this precedence.
    Infix(u8),
    Record(Vec<Symbol>),
    Tuple,
}

/// Where the type's last parameter occurs in the type of a field.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Occurrence {
    Absent,
    Here,
    /// In the last argument of a type constructor.
    Under(Box<Occurrence>),
    Tuple(Vec<Occurrence>),
    Function(Box<Occurrence>, Box<Occurrence>),
    /// In an argument other than the last.
    Misplaced,
}

/// A type whose constructors have neither existential variables nor constraints, in whichever syntax.
pub(crate) struct Ordinary {
    pub variables: Vec<TypeBinder>,
    /// The type, applied to the variables.
    pub applied: Type,
    /// The types of all fields, over the variables.
    pub fields: Vec<Type>,
}

impl Shape {
    pub fn of(declaration: &TypeDeclaration) -> Shape {
        let variant = |constructor: &Constructor| {
            let last = match &constructor.result {
                Some(result) => spine(result).1.last().and_then(|argument| variable(argument)),
                None => declaration.parameters.last().map(|binder| binder.variable),
            };
            let labels: Vec<_> =
                constructor.fields.iter().filter_map(|field| Some(field.name?.name)).collect();
            let notation = match constructor.fixity.map(|fixity| fixity.precedence) {
                _ if !labels.is_empty() => Notation::Record(labels),
                Some(precedence) if constructor.fields.len() == 2 => Notation::Infix(precedence),
                _ => Notation::Prefix,
            };
            let fields =
                constructor.fields.iter().map(|field| Occurrence::of(last, &field.ty, &mut Vec::new()));
            Variant { name: constructor.name, notation, fields: fields.collect() }
        };
        let is_newtype = matches!(&declaration.body, TypeBody::Data(data) if data.is_newtype);
        Shape {
            name: declaration.name,
            is_newtype,
            variants: constructors(declaration).iter().map(variant).collect(),
        }
    }

    /// That of lists, or of some tuples.
    pub fn built_in(name: Global) -> Option<Shape> {
        if name == known::list() {
            let fields = vec![Occurrence::Here, Occurrence::Under(Box::new(Occurrence::Here))];
            let nil = Variant { name: known::nil(), notation: Notation::Prefix, fields: Vec::new() };
            let cons = Variant { name: known::cons(), notation: Notation::Infix(5), fields };
            return Some(Shape { name, is_newtype: false, variants: vec![nil, cons] });
        }
        let size = known::tuple_size(name)?;
        let fields =
            (1..=size).map(|place| if place == size { Occurrence::Here } else { Occurrence::Absent });
        Some(Shape {
            name,
            is_newtype: false,
            variants: vec![Variant { name, notation: Notation::Tuple, fields: fields.collect() }],
        })
    }

    /// Whether its last parameter occurs in no field.
    pub(crate) fn is_phantom(&self) -> bool {
        self.variants.iter().flat_map(|variant| &variant.fields).all(|field| *field == Occurrence::Absent)
    }

    /// Whether it has constructors, and none of them has fields.
    pub(crate) fn is_enumeration(&self) -> bool {
        !self.variants.is_empty() && self.variants.iter().all(|variant| variant.fields.is_empty())
    }
}

impl Occurrence {
    /// Also adds to `containers` each type constructor that the parameter lies under.
    pub fn of(parameter: Option<Local>, ty: &Type, containers: &mut Vec<Type>) -> Occurrence {
        spend(2);
        let mut within = |ty| Occurrence::of(parameter, ty, containers);
        match &ty.kind {
            TypeKind::Variable(local) if Some(*local) == parameter => Occurrence::Here,
            TypeKind::Forall(_, inner) | TypeKind::Qualified(_, inner) | TypeKind::Annotated(inner, _) => {
                within(inner)
            }
            TypeKind::Function(argument, result) => match (within(argument), within(result)) {
                (Occurrence::Absent, Occurrence::Absent) => Occurrence::Absent,
                (argument, result) => Occurrence::Function(Box::new(argument), Box::new(result)),
            },
            TypeKind::Apply(container, _) => {
                let (head, arguments) = spine(ty);
                let mut parts: Vec<_> = arguments.into_iter().map(within).collect();
                let is_tuple = matches!(head.kind, TypeKind::Constructor(name) if known::tuple_size(name) == Some(parts.len()));
                match parts.iter().position(|part| *part != Occurrence::Absent) {
                    None => Occurrence::Absent,
                    Some(_) if is_tuple => Occurrence::Tuple(parts),
                    Some(place) if place + 1 < parts.len() => Occurrence::Misplaced,
                    Some(place) => {
                        containers.push((**container).clone());
                        Occurrence::Under(Box::new(parts.swap_remove(place)))
                    }
                }
            }
            _ => Occurrence::Absent,
        }
    }
}

impl Ordinary {
    /// The error is a constructor that is not ordinary.
    pub fn of(declaration: &TypeDeclaration) -> Result<Ordinary, Global> {
        let constructors = constructors(declaration);
        let typed = |kind| Type { span: declaration.span, kind };
        // In GADT syntax the head may name no parameters, so the first constructor lends its own.
        let (variables, applied) = match constructors.first() {
            Some(Constructor { variables, result: Some(result), .. }) => (variables.clone(), result.clone()),
            _ => {
                let apply = |head, binder: &TypeBinder| {
                    typed(TypeKind::Apply(
                        Box::new(head),
                        Box::new(typed(TypeKind::Variable(binder.variable))),
                    ))
                };
                let applied = match &declaration.body {
                    TypeBody::Data(Data { standing: Standing::Instance(ty), .. }) => ty.clone(),
                    _ => declaration
                        .parameters
                        .iter()
                        .fold(typed(TypeKind::Constructor(declaration.name)), apply),
                };
                (declaration.parameters.clone(), applied)
            }
        };
        let mut fields = Vec::new();
        for constructor in constructors {
            let own = constructor.result.as_ref().map(|result| spine(result).1).unwrap_or_default();
            spend((own.len() * constructor.variables.len()) as u64 / 8);
            let is_universal =
                |binder: &TypeBinder| own.iter().any(|argument| variable(argument) == Some(binder.variable));
            let is_ordinary = constructor.context.is_empty()
                && constructor.variables.len() == own.len()
                && constructor.variables.iter().all(is_universal);
            if !is_ordinary {
                return Err(constructor.name);
            }
            let renaming: Vec<_> = own.into_iter().filter_map(variable).zip(spine(&applied).1).collect();
            for field in &constructor.fields {
                let mut ty = field.ty.clone();
                substitute(&mut ty, &renaming);
                fields.push(ty);
            }
        }
        Ok(Ordinary { variables, applied, fields })
    }
}

fn constructors(declaration: &TypeDeclaration) -> &[Constructor] {
    match &declaration.body {
        TypeBody::Data(data) => &data.constructors,
        _ => &[],
    }
}

pub(crate) fn variable(ty: &Type) -> Option<Local> {
    match &ty.kind {
        TypeKind::Variable(local) => Some(*local),
        TypeKind::Annotated(inner, _) => variable(inner),
        _ => None,
    }
}

fn spine(mut head: &Type) -> (&Type, Vec<&Type>) {
    let mut arguments = Vec::new();
    while let TypeKind::Apply(function, argument) = &head.kind {
        arguments.push(&**argument);
        head = function;
    }
    arguments.reverse();
    (head, arguments)
}

fn substitute(ty: &mut Type, renaming: &[(Local, &Type)]) {
    spend(2 + renaming.len() as u64 / 8);
    match &mut ty.kind {
        TypeKind::Variable(local) => {
            if let Some(&(_, replacement)) = renaming.iter().find(|(old, _)| old == local) {
                *ty = replacement.clone();
            }
        }
        TypeKind::Apply(left, right) | TypeKind::Function(left, right) | TypeKind::Annotated(left, right) => {
            substitute(left, renaming);
            substitute(right, renaming);
        }
        TypeKind::Forall(_, body) => substitute(body, renaming),
        TypeKind::Qualified(context, body) => {
            context.iter_mut().chain([&mut **body]).for_each(|ty| substitute(ty, renaming))
        }
        _ => {}
    }
}
