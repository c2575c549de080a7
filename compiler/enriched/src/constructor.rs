//! Data constructors, and those that the machine itself knows.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

use gmc_source::Global;
use serde::{Deserialize, Serialize};

/// A shared handle on a constructor.
pub type Con = Arc<Constructor>;

/// Two constructors are the same if their names are.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Constructor {
    pub name: Global,
    /// The type that it builds.
    pub family: Global,
    /// Its place among the constructors of its type, from 0.
    pub tag: u32,
    /// How many constructors its type has.
    pub siblings: u32,
    /// For each field, whether it is evaluated before the value is built.
    pub strict: Vec<bool>,
    /// Whether it builds the dictionaries of a class.
    pub is_dictionary: bool,
    /// Whether matching it tells something about types, so that the arms of one case may differ in type.
    pub refines_types: bool,
}

/// The module of the constructors that syntax and primitives refer to.
const HOME: &str = "Base.Types";

macro_rules! known {
    ($($(#[$doc:meta])* $function:ident = $name:literal / $arity:literal, $tag:literal of $siblings:literal in $family:literal;)*) => {
        impl Constructor {$(
            $(#[$doc])*
            pub fn $function() -> Con {
                static KNOWN: LazyLock<Con> = LazyLock::new(|| {
                    Constructor::lazy(Global::new(HOME, $name), Global::new(HOME, $family), $tag, $siblings, $arity)
                });
                KNOWN.clone()
            }
        )*}
    };
}

known! {
    /// `False`, which comparisons give.
    false_value = "False" / 0, 0 of 2 in "Bool";
    /// `True`, which comparisons give.
    true_value = "True" / 0, 1 of 2 in "Bool";
    /// `()`, which primitives without a result give.
    unit = "()" / 0, 0 of 1 in "()";
    /// `[]`
    nil = "[]" / 0, 0 of 2 in "[]";
    /// `(:)`
    cons = ":" / 2, 1 of 2 in "[]";
    /// FAIL as a value. Applied to anything, it gives itself.
    fail = "FAIL" / 0, 0 of 1 in "FAIL";
    /// What an action gives: the next world token and the result.
    done = "Done#" / 2, 0 of 1 in "Done#";
}

impl Constructor {
    /// A constructor without strict fields.
    pub fn lazy(name: Global, family: Global, tag: u32, siblings: u32, arity: usize) -> Con {
        Arc::new(Constructor {
            name,
            family,
            tag,
            siblings,
            strict: vec![false; arity],
            is_dictionary: false,
            refines_types: false,
        })
    }

    pub fn boolean(value: bool) -> Con {
        if value { Constructor::true_value() } else { Constructor::false_value() }
    }

    /// `()`, `(,)`, `(,,)` and so on. There is no tuple of one.
    pub fn tuple(arity: usize) -> Con {
        let name = Global::new(HOME, format!("({})", ",".repeat(arity.saturating_sub(1))));
        Constructor::lazy(name, name, 0, 1, arity)
    }

    pub fn arity(&self) -> usize {
        self.strict.len()
    }
}

impl PartialEq for Constructor {
    fn eq(&self, other: &Constructor) -> bool {
        self.name == other.name
    }
}

impl Eq for Constructor {}

impl Hash for Constructor {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}
