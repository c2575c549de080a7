//! A module after name resolution, which is what the type checker takes.
//!
//! Every name is a [`Global`] or a [`Local`] that is bound once in the module. Operators are
//! applications, puns and record wildcards are written out, every quantifier is explicit, and sugar that
//! needs no types (ranges, tuple sections, `\case`) is gone.
//!
//! The resolver has checked scope, duplicate definitions, the linearity of patterns, that equations agree
//! in their number of patterns, that a field belongs to its constructor and a method to its class, that
//! `do` ends in an expression, and that extensions are switched on. The type checker checks everything
//! else, including constructors' arities and cycles among synonyms or superclasses.

mod declaration;
mod expression;
mod ty;

pub use declaration::*;
pub use expression::*;
pub use gmc_enriched::{Local, Primitive, Role};
use gmc_source::{Global, ModuleId, Span};
pub use ty::*;

#[derive(Debug, Clone)]
pub struct Module {
    pub name: ModuleId,
    pub options: Options,
    /// The strongly connected components of the declarations of types and classes, dependencies first.
    /// A promoted constructor counts as a use of its type.
    pub types: Vec<Vec<TypeDeclaration>>,
    pub instances: Vec<Instance>,
    /// The instances of open type families, associated ones too.
    pub equations: Vec<Equation>,
    /// The types of the `default` declaration.
    pub defaults: Option<Vec<Type>>,
    pub foreign_imports: Vec<ForeignImport>,
    pub foreign_exports: Vec<ForeignExport>,
    pub bindings: Bindings,
    /// The variable that must be an `IO` action, if the module is the program's main one.
    pub main: Option<(Global, Span)>,
    /// The id of every local of the module, type variables included, is below this.
    pub locals: u32,
}

/// What changes how a module is checked and translated: mostly its extensions.
#[derive(Debug, Default, Clone, Copy)]
pub struct Options {
    pub overloaded_strings: bool,
    pub no_monomorphism_restriction: bool,
    pub extended_default_rules: bool,
    /// `MonoLocalBinds`, which `GADTs` and `TypeFamilies` imply.
    pub mono_local_binds: bool,
    pub allow_ambiguous_types: bool,
    pub partial_signatures: bool,
    pub quantified_constraints: bool,
    pub impredicative_types: bool,
    pub undecidable_superclasses: bool,
    /// Whether a pragma asks for `PolyKinds`, without which GHC 9.0 gives a type no kind arguments to show.
    pub shows_kinds: bool,
    /// Whether `error` and its like say where they were called, as they do in a program's own files.
    pub call_sites: bool,
    /// Whether it is an `hs-boot` file, which only promises its instances.
    pub is_boot: bool,
}
