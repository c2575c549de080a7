//! The built-in functions and constructors, and their names.

use std::sync::LazyLock;

use gmc_enriched::{Con, Constructor, Primitive};
use gmc_source::{Global, Symbol};

/// The module of the built-ins. A file's own definitions are in the nameless module.
pub(crate) const BUILTIN_MODULE: &str = "Builtin";

/// Before the name of a built-in, it gets past any definition of that name.
pub(crate) const BUILTIN_MARK: char = '@';

macro_rules! builtins {
    ($($(#[$doc:meta])* $variant:ident = $name:literal / $arity:literal,)*) => {
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub(crate) enum Builtin {
            $($(#[$doc])* $variant,)*
            /// `SEL-t-i`, with the field counted from 0.
            Select(Con, usize),
            /// `UNPACK-SUM-s f a` is `f a1…an` if `a` is `s a1…an`, else FAIL.
            Unpack(Con),
        }

        impl Builtin {
            /// Those that belong to no constructor, with their names.
            pub const FIXED: &[(&str, Builtin)] = &[$(($name, Builtin::$variant)),*];

            pub fn name(&self) -> String {
                match self {
                    $(Builtin::$variant => $name.to_owned(),)*
                    Builtin::Select(product, field) => format!("SEL-{}-{}", constructor_name(product), field + 1),
                    Builtin::Unpack(sum) => format!("UNPACK-SUM-{}", constructor_name(sum)),
                }
            }

            pub fn arity(&self) -> usize {
                match self {
                    $(Builtin::$variant => $arity,)*
                    Builtin::Select(..) => 1,
                    Builtin::Unpack(_) => 2,
                }
            }
        }
    };
}

builtins! {
    Add = "+" / 2,
    Subtract = "-" / 2,
    Multiply = "*" / 2,
    Divide = "/" / 2,
    Modulo = "mod" / 2,
    SquareRoot = "sqrt" / 1,
    Equal = "=" / 2,
    Less = "<" / 2,
    LessOrEqual = "<=" / 2,
    Greater = ">" / 2,
    GreaterOrEqual = ">=" / 2,
    /// The test of a constant pattern: as `=`, but false if the second is no number.
    Matches = "EQUALS" / 2,
    If = "IF" / 3,
    Not = "NOT" / 1,
    And = "AND" / 2,
    Or = "OR" / 2,
    IsNil = "ISNIL" / 1,
    Head = "HEAD" / 1,
    Tail = "TAIL" / 1,
    Fail = "FAIL" / 0,
    Fatbar = "FATBAR" / 2,
    Y = "Y" / 1,
}

impl Builtin {
    pub fn named(name: &str) -> Option<Builtin> {
        Builtin::FIXED.iter().find(|(known, _)| *known == name).map(|(_, builtin)| builtin.clone())
    }

    /// The definition that implements it.
    pub fn global(&self) -> Global {
        match self {
            Builtin::Select(constructor, _) | Builtin::Unpack(constructor)
                if constructor.name.module.is_empty() =>
            {
                Global::new(DERIVED_MODULE, self.name())
            }
            _ => Global::new(BUILTIN_MODULE, self.name()),
        }
    }

    pub fn of_primitive(primitive: Primitive) -> Option<&'static Builtin> {
        Builtin::FIXED
            .iter()
            .map(|(_, builtin)| builtin)
            .find(|builtin| builtin.primitive() == Some(primitive))
    }

    /// The primitive that it is, if any.
    pub fn primitive(&self) -> Option<Primitive> {
        Some(match self {
            Builtin::Add => Primitive::IntegerAdd,
            Builtin::Subtract => Primitive::IntegerSub,
            Builtin::Multiply => Primitive::IntegerMul,
            Builtin::Divide => Primitive::IntegerDiv,
            Builtin::Modulo => Primitive::IntegerMod,
            Builtin::SquareRoot => Primitive::IntegerSqrt,
            Builtin::Equal => Primitive::IntegerEq,
            Builtin::Less => Primitive::IntegerLt,
            Builtin::LessOrEqual => Primitive::IntegerLe,
            _ => return None,
        })
    }
}

/// The module of the `SEL` and `UNPACK-SUM` functions of declared constructors.
pub(crate) const DERIVED_MODULE: &str = "Derived";

/// The built-in constructors.
pub(crate) struct Known {
    pub no: Con,
    pub yes: Con,
    pub nil: Con,
    pub cons: Con,
    pub pair: Con,
    pub triple: Con,
}

pub(crate) static KNOWN: LazyLock<Known> = LazyLock::new(|| {
    let constructor = |name, family, tag, siblings, arity| {
        Constructor::lazy(
            Global::new(BUILTIN_MODULE, name),
            Global::new(BUILTIN_MODULE, family),
            tag,
            siblings,
            arity,
        )
    };
    Known {
        no: Constructor::false_value(),
        yes: Constructor::true_value(),
        nil: constructor("NIL", "List", 0, 2, 0),
        cons: constructor("CONS", "List", 1, 2, 2),
        pair: constructor("PAIR", "Pair", 0, 1, 2),
        triple: constructor("TRIPLE", "Triple", 0, 1, 3),
    }
});

impl Known {
    pub fn all(&self) -> [&Con; 6] {
        [&self.no, &self.yes, &self.nil, &self.cons, &self.pair, &self.triple]
    }

    pub fn named(&self, name: &str) -> Option<&Con> {
        self.all().into_iter().find(|constructor| constructor_name(constructor) == name)
    }
}

/// The name that the notation has for a constructor.
pub(crate) fn constructor_name(constructor: &Con) -> Symbol {
    if *constructor == KNOWN.no {
        gmc_source::symbol!("FALSE")
    } else if *constructor == KNOWN.yes {
        gmc_source::symbol!("TRUE")
    } else {
        constructor.name.name
    }
}
