//! Whether the values of a type may be suspended.
//!
//! Every `TYPE r` is the kind `Type` here, so it is the type's own constructor that tells.

use gmc_names::known::{self, Unboxed};

use super::View;
use crate::ty::{Shape, Type};

/// A newtype may wrap itself. Beyond this many, it is taken to be lifted.
const MAX_NEWTYPES: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Levity {
    Lifted,
    /// Inference has yet to find the type.
    Unknown,
    /// An evaluated value, such as an `Int#`.
    Unlifted,
    /// `State# s`, the world token.
    Token,
    /// An unboxed tuple with a token at this position.
    Threaded {
        size: usize,
        position: usize,
    },
}

impl Levity {
    pub fn is_unlifted(self) -> bool {
        !matches!(self, Levity::Lifted | Levity::Unknown)
    }
}

impl View<'_> {
    pub fn levity(&self, ty: &Type) -> Levity {
        let (head, arguments) = self.representation(ty);
        let is_token = |ty| self.representation(ty).0.is(known::state());
        match *head.shape() {
            Shape::Meta(_) | Shape::Family(..) if arguments.is_empty() => Levity::Unknown,
            Shape::Constructor(name) => match Unboxed::of(name) {
                Some(Unboxed::Tuple(size)) => (arguments.iter().position(is_token))
                    .map_or(Levity::Unlifted, |position| Levity::Threaded { size, position }),
                Some(Unboxed::Sum(..)) => Levity::Unlifted,
                None if name == known::state() => Levity::Token,
                None if name.module == known::state().module && name.name.ends_with('#') => Levity::Unlifted,
                None => Levity::Lifted,
            },
            _ => Levity::Lifted,
        }
    }

    /// The spine of what is left without quantifiers and a program's newtypes.
    fn representation(&self, ty: &Type) -> (Type, Vec<Type>) {
        let (mut head, mut arguments) = self.spine(ty);
        for _ in 0..MAX_NEWTYPES {
            let inner = match head.shape() {
                Shape::Forall(scheme) if scheme.context.is_empty() => Some(scheme.body.clone()),
                Shape::Constructor(name) if !name.module.is_library() => {
                    self.unwrap_newtype(&head, &arguments)
                }
                _ => None,
            };
            let Some(inner) = inner else { break };
            (head, arguments) = self.spine(&inner);
        }
        (head, arguments)
    }
}
