//! The entities of the library that the compiler refers to by itself.
//!
//! Types and values are in different name spaces, so one global may name both, as `[]` and `()` do.

use gmc_source::{Global, global};

macro_rules! known {
    ($($module:literal { $($function:ident = $name:literal),* $(,)? })*) => {$($(
        #[doc = concat!("`", $module, ".", $name, "`")]
        pub fn $function() -> Global {
            global!($module, $name)
        }
    )*)*};
}

// Built into the compiler: no module declares these.
known! {
    "Base.Types" { list = "[]", nil = "[]", cons = ":", unit = "()", arrow = "->", equality = "~" }
    "Base.Types" { implicit_parameter = "?" }
}

known! {
    "Base.Types" {
        int = "Int", integer = "Integer", char = "Char", double = "Double", float = "Float",
        io = "IO", bool = "Bool", true_value = "True", false_value = "False", string = "String",
        maybe = "Maybe", just = "Just", nothing = "Nothing", proxy = "Proxy",
        bytes = "Bytes", type_kind = "Type", constraint_kind = "Constraint",
    }
    "Base.Core" {
        eq_class = "Eq", equal = "==", ord_class = "Ord",
        functor_class = "Functor", applicative_class = "Applicative",
        monad_class = "Monad", bind = ">>=", then = ">>", monad_fail_class = "MonadFail", fail = "fail",
        is_string_class = "IsString", from_string = "fromString",
        otherwise = "otherwise", apply = "$", foldr = "foldr", build = "build",
        coercible_class = "Coercible",
        pattern_failure = "patternFailure", missing_field = "missingField",
        missing_method = "missingMethod", selector_failure = "selectorFailure",
        seq = "seq", coerce = "coerce", error = "error", undefined = "undefined",
    }
    "Base.Exception" {
        assert = "assert", error_at = "errorAt", undefined_at = "undefinedAt", assert_at = "assertAt",
    }
    "Base.Num" { num_class = "Num", from_integer = "fromInteger", negate = "negate" }
    "Base.Enum" {
        enum_class = "Enum", bounded_class = "Bounded",
        enum_from = "enumFrom", enum_from_then = "enumFromThen",
        enum_from_to = "enumFromTo", enum_from_then_to = "enumFromThenTo",
    }
    "Base.Real" {
        ratio = ":%", rational = "Rational", integral_class = "Integral", fractional_class = "Fractional",
        from_rational = "fromRational",
    }
    "Base.Show" { show_class = "Show" }
    "Base.Read" { read_class = "Read" }
    "Base.Ix" { ix_class = "Ix" }
    "Base.Foldable" { foldable_class = "Foldable" }
    "Base.Traversable" { traversable_class = "Traversable" }
    "Base.Typeable" {
        typeable_class = "Typeable", plain_type = "plainType", kinded_type = "kindedType",
        type_application = "typeApplication",  function_type = "functionType",
        natural_type = "naturalType", symbol_type = "symbolType",
    }
    "Base.CallStack" {
        call_stack = "CallStack", empty_call_stack = "emptyCallStack", called_from = "calledFrom",
        error_with = "errorWith", undefined_with = "undefinedWith", assert_with = "assertWith",
    }
    "Base.Unboxed" {
        state = "State#", real_world = "realWorld#", run_world = "runRW#", tag_to_enum = "tagToEnum#",
        address_literal = "addressLiteral",
    }
    "Base.Literals" {
        natural_kind = "Nat", symbol_kind = "Symbol", type_error = "TypeError",
        known_nat_class = "KnownNat", known_symbol_class = "KnownSymbol", known_char_class = "KnownChar",
    }
    "Numeric.Natural" { natural = "Natural" }
    "Base.Generics" {
        generic_class = "Generic", generic1_class = "Generic1", representation = "Rep", representation1 = "Rep1",
    }
    "GHC.Records" { has_field_class = "HasField", get_field = "getField" }
    "GHC.OverloadedLabels" { from_label = "fromLabel" }
    "Language.Haskell.TH.Syntax" { lift_class = "Lift" }
    "Base.IsList" { from_list = "fromList", from_list_n = "fromListN", to_list = "toList" }
    "Unsafe.Coerce" { unsafe_coerce = "unsafeCoerce#" }
    "Base.Data" { data_class = "Data" }
    "Base.Pointer" { function_pointer = "FunPtr" }
    "Base.Libc" { wrap_function = "wrapFunction", call_function = "callFunction" }
    "Base.Host" { host_import = "hostImport", host_export = "hostExport" }
}

/// The type and the constructor of the tuples of this size, which is not 1.
pub fn tuple(size: usize) -> Global {
    match size {
        0 => unit(),
        2 => global!("Base.Types", "(,)"),
        3 => global!("Base.Types", "(,,)"),
        _ => Global::new(unit().module, format!("({})", ",".repeat(size - 1))),
    }
}

/// The size of the tuples that `name` stands for, if it does.
pub fn tuple_size(name: Global) -> Option<usize> {
    let commas = name.name.strip_prefix('(').filter(|rest| !rest.starts_with('#'))?.len() - 1;
    Some(if commas == 0 { 0 } else { commas + 1 })
}

/// An unboxed tuple or sum, by the number of its type's arguments.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unboxed {
    Tuple(usize),
    /// A constructor also has its place among the alternatives.
    Sum(usize, Option<usize>),
}

impl Unboxed {
    /// What the name of a type or a constructor stands for.
    pub fn of(name: Global) -> Option<Unboxed> {
        let inside = name.name.strip_prefix("(#")?.strip_suffix("#)")?;
        Some(match inside.matches('|').count() {
            0 => Unboxed::Tuple(inside.len() + usize::from(inside.starts_with(','))),
            bars => Unboxed::Sum(bars + 1, inside.find('_')),
        })
    }

    pub fn name(self) -> Global {
        let inside = match self {
            Unboxed::Tuple(1) => "_".to_owned(),
            Unboxed::Tuple(size) => ",".repeat(size.saturating_sub(1)),
            Unboxed::Sum(size, None) => "|".repeat(size - 1),
            Unboxed::Sum(size, Some(place)) => {
                format!("{}_{}", "|".repeat(place), "|".repeat(size - 1 - place))
            }
        };
        Global::new(unit().module, format!("(#{inside}#)"))
    }
}

/// Whether the constructor is one such as `I#`, which shows a value under another type and vanishes.
pub fn is_box(constructor: Global) -> bool {
    constructor.module.is_library() && constructor.module.as_str().starts_with(state().module.as_str())
}
