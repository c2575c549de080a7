//! Derived instances: from the shape of a data type to the methods of a stock class.
//!
//! The methods are resolved syntax, which the type checker checks like any other. They stay linear in
//! the size of the type: constructors are compared by their tags, and text is left to helpers that live
//! beside the classes in the library.
//!
//! ```text
//! data T = A | B Int deriving Eq   ⇒   B a == B b = a == b
//!                                      a   == b   = int.eq (value.tag a) (value.tag b)
//! ```

mod comparison;
mod data;
mod enumeration;
mod evaluation;
mod functor;
mod generic;
mod text;
mod writer;

use gmc_source::{Diagnostic, Global, Span};

use self::writer::{Derived, Writer};
use crate::known;
use crate::resolved::{
    Function, Instance, InstanceBody, InstanceContext, Overlap, Type, TypeDeclaration, TypeKind,
};
use crate::shape::{self, Occurrence, Ordinary, Shape};

fn generator(class: Global) -> Option<fn(&Writer, &Shape) -> Derived> {
    Some(match (class.module.as_str(), class.name.as_str()) {
        ("Base.Core", "Eq") => comparison::eq,
        ("Base.Core", "Ord") => comparison::ord,
        ("Base.Enum", "Enum") => enumeration::enumeration,
        ("Base.Enum", "Bounded") => enumeration::bounded,
        ("Base.Ix", "Ix") => enumeration::ix,
        ("Base.Show", "Show") => text::show,
        ("Base.Read", "Read") => text::read,
        ("Base.Core", "Functor") => functor::functor,
        ("Base.Foldable", "Foldable") => functor::foldable,
        ("Base.Traversable", "Traversable") => functor::traversable,
        ("Base.Data", "Data") => data::data,
        ("Control.DeepSeq", "NFData") => evaluation::normal_form,
        ("Base.Generics", "Generic") => generic::conversions,
        ("Base.Generics", "Generic1") => generic::conversions1,
        _ => return None,
    })
}

/// Whether the compiler can write the methods of this class.
pub(crate) fn is_stock(class: Global) -> bool {
    generator(class).is_some()
}

/// The methods of a standalone `deriving`. `locals` counts the module's local variables.
pub(crate) fn methods(
    class: Global,
    span: Span,
    shape: &Shape,
    locals: &mut u32,
) -> Result<Vec<Function>, Box<Diagnostic>> {
    let writer = Writer::new(class, span, *locals);
    let derived = generator(class)
        .ok_or_else(|| "it is not a stock class".to_owned())
        .and_then(|generate| generate(&writer, shape));
    *locals = writer.locals();
    derived.map_err(|reason| refusal(class, span, shape, reason).into())
}

/// The instance for a class in a `deriving` clause.
pub(crate) fn instance(
    class: Global,
    span: Span,
    declaration: &TypeDeclaration,
    shape: &Shape,
    locals: &mut u32,
) -> Result<Instance, Box<Diagnostic>> {
    let Ordinary { mut variables, mut applied, fields } =
        Ordinary::of(declaration).map_err(|constructor| {
            refusal(
                class,
                span,
                shape,
                format!("the constructor `{}` has existential variables or constraints", constructor.name),
            )
            .hint(format!(
                "a standalone `deriving instance … => {} …` lets you state the context",
                class.name
            ))
        })?;
    let mut constrained = if class == known::generic_class() { Vec::new() } else { fields };
    let is_generic1 = class == known::generic1_class();
    if is_generic1
        || [known::functor_class(), known::foldable_class(), known::traversable_class()].contains(&class)
    {
        let TypeKind::Apply(container, element) = applied.kind else {
            return Err(refusal(class, span, shape, "it has no type parameter".to_owned()).into());
        };
        let element = shape::variable(&element);
        variables.retain(|binder| Some(binder.variable) != element);
        applied = *container;
        for field in std::mem::take(&mut constrained) {
            let mut containers = Vec::new();
            Occurrence::of(element, &field, &mut containers);
            // `Rec1` holds the innermost container as it is, and those around it are mapped over.
            constrained.extend(containers.into_iter().skip(usize::from(is_generic1)));
        }
    }
    let constraint = |class, ty| {
        let class = Type { span, kind: TypeKind::Constructor(class) };
        Type { span, kind: TypeKind::Apply(Box::new(class), Box::new(ty)) }
    };
    let needed = if is_generic1 { known::functor_class() } else { class };
    Ok(Instance {
        variables,
        context: InstanceContext::Inferred(
            constrained.into_iter().map(|ty| constraint(needed, ty)).collect(),
        ),
        head: constraint(class, applied),
        overlap: Overlap::default(),
        body: InstanceBody::Derived(methods(class, span, shape, locals)?),
    })
}

fn refusal(class: Global, span: Span, shape: &Shape, reason: String) -> Diagnostic {
    Diagnostic::error(span, format!("`{}` cannot be derived for `{}`", class.name, shape.name.name))
        .label(reason)
}
