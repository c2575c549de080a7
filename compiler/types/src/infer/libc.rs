//! Foreign imports of the functions of C that the library has, written in Haskell.
//!
//! C has one signature for `abs`, but a program may import it with `CInt`, `Int`, a newtype of its own or `Int#`, and
//! as an action or not. Newtypes vanish, so all that matters of each type is how its values are stored: its
//! [`Carrier`]. The import is the library's function, wrapped in a conversion wherever the two carriers differ.

use gmc_enriched::Expr;
use gmc_names::known;
use gmc_source::{Global, Symbol};

use crate::interface::Entities;
use crate::ty::{Shape, Type};
use crate::view::View;

/// The function `f` is `c'f` in one of these.
const TABLE: [&str; 4] = ["Base.Libc.Math", "Base.Libc.Memory", "Base.Libc.System", "Base.Libc.Text"];

/// A newtype may be recursive.
const MOST_NEWTYPES: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Carrier {
    Whole,
    Character,
    Truth,
    Double,
    Float,
    Pointer,
    Bytes,
    Unit,
}

/// What a function takes and gives, as far as C can tell.
pub(super) struct Signature {
    arguments: Vec<Carrier>,
    result: Carrier,
    is_action: bool,
}

impl Carrier {
    pub fn of(view: View, ty: &Type) -> Option<Carrier> {
        layers(view, ty).find_map(|layer| Carrier::named(view.head_name(&layer)?))
    }

    fn named(name: Global) -> Option<Carrier> {
        if !name.module.is_library() {
            return None;
        }
        Some(match (name.module.as_str(), name.name.as_str()) {
            ("Base.Types", "Int") | ("Base.Unboxed", "Int#" | "Word#") => Carrier::Whole,
            ("Base.Types", "Char") | ("Base.Unboxed", "Char#") => Carrier::Character,
            ("Base.Types", "Double") | ("Base.Unboxed", "Double#") => Carrier::Double,
            ("Base.Types", "Float") | ("Base.Unboxed", "Float#") => Carrier::Float,
            ("Base.Pointer", "Ptr") | ("Base.Unboxed", "Addr#") => Carrier::Pointer,
            ("Base.Unboxed", "ByteArray#" | "MutableByteArray#") => Carrier::Bytes,
            ("Base.Types", "Bool") => Carrier::Truth,
            ("Base.Types", "()") => Carrier::Unit,
            _ => return None,
        })
    }

    /// The type that a host sees.
    fn for_host(self) -> Option<Type> {
        Some(Type::named(match self {
            Carrier::Whole => known::int(),
            Carrier::Character => known::char(),
            Carrier::Truth => known::bool(),
            Carrier::Double => known::double(),
            Carrier::Float => known::float(),
            Carrier::Unit => known::unit(),
            Carrier::Pointer | Carrier::Bytes => return None,
        }))
    }

    fn conversion_to(self, other: Carrier) -> Option<Expr> {
        use Carrier::{Bytes, Character, Pointer, Truth, Unit, Whole};
        Some(helper(match (self, other) {
            _ if self == other => "same",
            (Whole, Character) | (Character, Whole) => "same",
            (Truth, Whole) => "fromTruth",
            (Whole, Truth) => "toTruth",
            (Bytes, Pointer) => "fromBytes",
            (_, Unit) => "discard",
            _ => return None,
        }))
    }
}

/// A type, and then what each newtype in turn wraps.
fn layers(view: View, ty: &Type) -> impl Iterator<Item = Type> {
    let unwrap = move |ty: &Type| {
        let (head, arguments) = view.spine(ty);
        view.unwrap_newtype(&head, &arguments)
    };
    std::iter::successors(Some(ty.clone()), unwrap).take(MOST_NEWTYPES)
}

/// The types of the arguments and of the result, and whether that is an action's.
pub(super) fn parts(view: View, ty: &Type) -> (Vec<Type>, Type, bool) {
    let ty = view.whnf(ty);
    let body = match ty.shape() {
        Shape::Forall(scheme) if scheme.context.is_empty() => &scheme.body,
        _ => &ty,
    };
    let (arguments, result) = view.split_functions(body);
    let action = layers(view, &result).find(|layer| view.head_name(layer) == Some(known::io()));
    match action.and_then(|action| view.spine(&action).1.pop()) {
        Some(result) => (arguments, result, true),
        None => (arguments, result, false),
    }
}

/// Whether it has a type that only C's functions take, such as `CInt` or a pointer.
pub(super) fn is_for_c(view: View, ty: &Type) -> bool {
    let (arguments, result, _) = parts(view, ty);
    let only_for_c = |ty| {
        Carrier::of(view, ty)
            .is_some_and(|carrier| carrier.for_host().and_then(|plain| plain.name()) != view.head_name(ty))
    };
    arguments.iter().chain([&result]).any(only_for_c)
}

impl Signature {
    pub fn of(view: View, ty: &Type) -> Option<Signature> {
        let (arguments, result, is_action) = parts(view, ty);
        let arguments =
            arguments.iter().map(|argument| Carrier::of(view, argument)).collect::<Option<_>>()?;
        Some(Signature { arguments, result: Carrier::of(view, &result)?, is_action })
    }

    /// The type at which a host's function of the same name is called, if it can be.
    pub fn for_host(&self) -> Option<Type> {
        let arguments: Vec<Type> =
            self.arguments.iter().map(|carrier| carrier.for_host()).collect::<Option<_>>()?;
        let result = self.result.for_host()?;
        let result = if self.is_action { Type::named(known::io()).apply(result) } else { result };
        Some(Type::functions(arguments, result))
    }

    /// The library's function with this signature, if its own agrees.
    pub fn adapt(&self, view: View, (function, ty): &(Global, Type)) -> Option<Expr> {
        let own = Signature::of(view, ty).filter(|own| own.arguments.len() == self.arguments.len())?;
        let ending = match (own.is_action, self.is_action) {
            (true, true) => "actionAsAction",
            (true, false) => "actionAsValue",
            (false, true) => "valueAsAction",
            (false, false) => "valueAsValue",
        };
        let mut adapter = helper(ending).apply([own.result.conversion_to(self.result)?]);
        for (given, wanted) in self.arguments.iter().zip(&own.arguments).rev() {
            adapter = helper("argument").apply([given.conversion_to(*wanted)?, adapter]);
        }
        Some(adapter.apply([Expr::Global(*function)]))
    }
}

/// The library's function for a name of C, and its type.
pub(super) fn function(entities: &Entities, name: Symbol) -> Option<(Global, Type)> {
    let mut candidates = TABLE.into_iter().map(|module| Global::new(module, format!("c'{name}")));
    candidates.find_map(|global| Some((global, entities.value(global)?.ty.clone())))
}

/// A definition of `Base.Libc`.
pub(super) fn helper(name: &str) -> Expr {
    Expr::Global(Global::new(known::wrap_function().module, name))
}
