//! The declarations that occur only at the top level.

use gmc_source::{Global, Span, Symbol};
pub use gmc_syntax::ast::{Associativity, Fixity};

use super::expression::{Expr, Function};
use super::ty::{Type, TypeBinder};

#[derive(Debug, Clone)]
pub struct TypeDeclaration {
    /// The span of the name.
    pub span: Span,
    pub name: Global,
    pub parameters: Vec<TypeBinder>,
    /// The kind that is left after the parameters, as in `data T a :: Type -> Type`.
    pub result_kind: Option<Type>,
    /// The positions of the parameters that the result of a family determines.
    pub injective: Vec<usize>,
    pub body: TypeBody,
}

#[derive(Debug, Clone)]
pub enum TypeBody {
    Data(Data),
    Synonym(Type),
    Class(Class),
    /// A type family, with its equations if it is closed. An associated one is a declaration of its own.
    Family(Option<Vec<Equation>>),
}

#[derive(Debug, Clone)]
pub struct Data {
    /// A newtype has one constructor, with one field.
    pub is_newtype: bool,
    pub standing: Standing,
    /// What its `type role` declaration says of each parameter, if it has one.
    pub roles: Vec<Option<TypeRole>>,
    pub constructors: Vec<Constructor>,
    /// The derived classes whose instances take no code. The others are among the module's instances.
    pub deriving: Vec<Deriving>,
}

/// What `coerce` may do with an argument of a type, from the most to the least.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
pub enum TypeRole {
    /// Change it to any other.
    Phantom,
    /// Coerce it.
    Representational,
    /// Leave it as it is.
    Nominal,
}

/// What a data type has to do with families.
#[derive(Debug, Clone)]
pub enum Standing {
    Alone,
    Family,
    /// Its constructors build this application of a family, whose variables are its parameters.
    Instance(Type),
}

#[derive(Debug, Clone)]
pub struct Constructor {
    pub span: Span,
    pub name: Global,
    /// Present if it was declared infix.
    pub fixity: Option<Fixity>,
    /// The existential variables; or, in GADT syntax, all of them.
    pub variables: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub fields: Vec<Field>,
    /// The result type, in GADT syntax.
    pub result: Option<Type>,
}

#[derive(Debug, Clone)]
pub struct Field {
    /// The type checker defines the selector.
    pub name: Option<Global>,
    /// By `!` or by `StrictData`.
    pub strict: bool,
    pub ty: Type,
}

/// A class in a `deriving` clause.
#[derive(Debug, Clone)]
pub struct Deriving {
    /// The variables of `class` and of the strategy that are not parameters of the type.
    pub variables: Vec<TypeBinder>,
    /// The class, applied to all of its arguments but the last.
    pub class: Type,
    pub strategy: Strategy,
}

#[derive(Debug, Clone)]
pub enum Strategy {
    /// The methods are those of the type that the newtype wraps.
    Newtype,
    /// The methods are those of this type.
    Via(Type),
    /// The methods are the class's defaults.
    AnyClass,
}

#[derive(Debug, Clone)]
pub struct Class {
    pub superclasses: Vec<Type>,
    /// `a b -> c`, as positions among the parameters.
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
    pub methods: Vec<Method>,
    /// Its associated type families.
    pub families: Vec<Global>,
    /// The defaults of its associated types.
    pub equations: Vec<Equation>,
}

#[derive(Debug, Clone)]
pub struct Method {
    pub span: Span,
    pub name: Global,
    /// Quantified over its variables other than the class's.
    pub ty: Type,
    /// The signature of the default is its default signature, if it has one.
    pub default: Option<Function>,
}

/// `Family t1 … tn = t`
#[derive(Debug, Clone)]
pub struct Equation {
    /// Those of the instance that it stands in too.
    pub variables: Vec<TypeBinder>,
    /// The head and the context of that instance, which say what kinds its variables have.
    pub instance: Vec<Type>,
    pub left: Type,
    pub right: Type,
}

#[derive(Debug, Clone)]
pub struct Instance {
    /// The variables of the context and the head, which scope over the methods.
    pub variables: Vec<TypeBinder>,
    pub context: InstanceContext,
    /// The class, applied to its arguments. In a derived instance its span is that of the class's name.
    pub head: Type,
    pub overlap: Overlap,
    pub body: InstanceBody,
}

#[derive(Debug, Clone)]
pub enum InstanceContext {
    Written(Vec<Type>),
    /// The simplest context from which these follow: for `Eq`, `Eq t` for the type `t` of each field.
    Inferred(Vec<Type>),
}

#[derive(Debug, Default, Clone, Copy)]
pub struct Overlap {
    /// `OVERLAPPING`, `OVERLAPS` or `INCOHERENT`.
    pub overlapping: bool,
    /// `OVERLAPPABLE`, `OVERLAPS` or `INCOHERENT`.
    pub overlappable: bool,
    pub incoherent: bool,
}

#[derive(Debug, Clone)]
pub enum InstanceBody {
    /// Each function has the name of the class's method.
    Written(Vec<Function>),
    /// The same, but the compiler wrote them, so they get no warnings.
    Derived(Vec<Function>),
    /// A standalone `deriving` that takes no code.
    Borrowed(Strategy),
}

#[derive(Debug, Clone)]
pub struct ForeignImport {
    pub span: Span,
    pub name: Global,
    pub ty: Type,
    pub source: ForeignSource,
}

#[derive(Debug, Clone, Copy)]
pub enum ForeignSource {
    /// `prim`: a primitive or a builtin, by a name that the type checker looks up.
    Primitive(Symbol),
    /// `link`: a global of a module that need not be imported.
    Link(Global),
    /// `ccall` or `capi`: a function of the host, or one of C that the library has.
    Host(Symbol),
    /// The same after `&`.
    Address(Symbol),
    /// `box`: a further constructor of a type, whose field is the value itself under another type. It is how
    /// `I#` and `IO` show GHC's representation of a type where ours needs no wrapper.
    Box,
}

#[derive(Debug, Clone)]
pub struct ForeignExport {
    /// The name by which the host calls it.
    pub name: Symbol,
    pub value: Expr,
    pub ty: Type,
}

/// Joins the items in a tree whose left halves are never the larger, as a generic representation does.
pub fn balanced<T>(mut items: Vec<T>, join: &impl Fn(T, T) -> T) -> Option<T> {
    if items.len() < 2 {
        return items.pop();
    }
    let right = items.split_off(items.len() / 2);
    Some(join(balanced(items, join)?, balanced(right, join)?))
}
