//! What is known of each declared thing, and the names of the definitions generated for it.

use gmc_enriched::{self as enriched, Con, Expr, Local, Pattern};
use gmc_names::known::{self, Unboxed};
use gmc_names::resolved::{Fixity, TypeRole};
use gmc_source::Global;
use serde::{Deserialize, Serialize};

use crate::ty::{Kinds, Scheme, Shape, Type, generated_variable, is_generated, type_kind};

/// A top-level variable.
#[derive(Debug, Serialize, Deserialize)]
pub struct Value {
    pub ty: Type,
    pub sort: ValueSort,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum ValueSort {
    Plain,
    Method {
        class: Global,
    },
    /// A field whose type mentions an existential variable has no selector.
    Field {
        owner: Global,
        has_selector: bool,
    },
}

/// A data constructor or a pattern synonym.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Constructor {
    pub name: Global,
    pub variables: Vec<Local>,
    pub kinds: Kinds,
    /// What matching on it needs.
    pub required: Vec<Type>,
    /// What matching on it makes known. These dictionaries are stored before the fields.
    pub provided: Vec<Type>,
    pub fields: Vec<Type>,
    /// The name of each field, or nothing if it is not a record.
    pub labels: Vec<Global>,
    pub result: Type,
    pub form: Form,
    /// Present if it was declared infix.
    pub fixity: Option<Fixity>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum Form {
    Data(Con),
    Newtype,
    Synonym { has_builder: bool },
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct TypeEntity {
    pub kind: Type,
    pub parameters: Vec<Local>,
    pub definition: TypeDefinition,
    /// Whether its `TypeRep` shows what its kind variables stand for.
    pub shows_kinds: bool,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub enum TypeDefinition {
    Data {
        constructors: Vec<Global>,
        is_newtype: bool,
        /// Those of its first parameters. Any others are representational.
        roles: Vec<TypeRole>,
    },
    /// Each instance is a data type of its own, which an equation of the family leads to.
    DataFamily,
    Synonym(Type),
    Class(Class),
    /// The equations of an open family are spread over the modules.
    Family {
        closed: Option<Vec<Equation>>,
        /// The positions of the arguments that its result determines.
        injective: Vec<usize>,
    },
}

/// Its dictionary holds the superclasses' dictionaries, then the methods.
#[derive(Debug, Default, Clone, Serialize, Deserialize)]
pub struct Class {
    pub superclasses: Vec<Type>,
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
    pub methods: Vec<Method>,
    pub families: Vec<Global>,
    /// The defaults of its associated types, each with its family.
    pub equations: Vec<(Global, Equation)>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Method {
    pub name: Global,
    pub has_default: bool,
    pub default_signature: Option<Type>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Equation {
    pub arguments: Vec<Type>,
    pub result: Type,
    pub kinds: Kinds,
    /// It belongs to an instance of the library, which gives way to a program's own.
    pub is_weak: bool,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Instance {
    /// The function from the dictionaries of the context to the instance's.
    pub name: Global,
    pub variables: Vec<Local>,
    pub kinds: Kinds,
    pub context: Vec<Type>,
    pub class: Global,
    pub arguments: Vec<Type>,
    pub overlapping: bool,
    pub overlappable: bool,
    pub incoherent: bool,
}

impl Constructor {
    /// Its type in an expression.
    pub fn ty(&self) -> Type {
        let context = self.required.iter().chain(&self.provided).cloned().collect();
        let body = Type::functions(self.fields.iter().cloned(), self.result.clone());
        Type::quantified(Scheme {
            variables: self.variables.clone(),
            kinds: self.kinds.clone(),
            context,
            body,
        })
    }

    pub fn is_strict_in(&self, field: usize) -> bool {
        matches!(&self.form, Form::Data(con) if con.strict[self.provided.len() + field])
    }

    /// The variables that the type of the matched value decides.
    pub fn universals(&self) -> Vec<Local> {
        let is_universal = |&variable: &Local| {
            self.required.iter().chain([&self.result]).any(|ty| ty.decides(variable, &self.kinds))
        };
        self.variables.iter().copied().filter(is_universal).collect()
    }

    /// The function of its dictionaries and fields. A newtype's would be the identity.
    pub fn function(&self) -> Option<Expr> {
        match &self.form {
            Form::Data(con) => Some(Expr::Constructor(con.clone())),
            Form::Newtype => None,
            Form::Synonym { .. } => Some(Expr::Global(builder(self.name))),
        }
    }

    /// The pattern whose parts match the provided dictionaries and then the fields.
    pub fn matching(&self, required: Vec<Expr>, mut parts: Vec<Pattern>) -> Pattern {
        match &self.form {
            Form::Data(con) => Pattern::Sum(con.clone(), parts),
            Form::Newtype => parts.pop().unwrap_or(Pattern::Wildcard),
            Form::Synonym { .. } => {
                let parts = match parts.len() {
                    1 => parts.remove(0),
                    size => Pattern::Sum(enriched::Constructor::tuple(size), parts),
                };
                let found = Pattern::Sum(enriched::Constructor::cons(), vec![parts, Pattern::Wildcard]);
                Pattern::View(Box::new(Expr::Global(matcher(self.name)).apply(required)), Box::new(found))
            }
        }
    }

    /// `[]`, `(:)`, or the constructor of some tuples.
    pub fn built_in(name: Global) -> Option<Constructor> {
        if let Some(unboxed) = Unboxed::of(name) {
            return Constructor::unboxed(unboxed);
        }
        let variables: Vec<Local> =
            (0..known::tuple_size(name).unwrap_or(1)).map(generated_variable).collect();
        let types: Vec<Type> = variables.iter().copied().map(Type::bound).collect();
        let (con, fields, result) = if known::tuple_size(name).is_some() {
            (enriched::Constructor::tuple(types.len()), types.clone(), Type::tuple(types))
        } else if name == known::nil() {
            (enriched::Constructor::nil(), Vec::new(), Type::list(types[0].clone()))
        } else if name == known::cons() {
            let list = Type::list(types[0].clone());
            (enriched::Constructor::cons(), vec![types[0].clone(), list.clone()], list)
        } else {
            return None;
        };
        let (kinds, required, provided, labels) = Default::default();

        Some(Constructor {
            name,
            variables,
            kinds,
            fixity: (name == known::cons()).then(Fixity::default),
            required,
            provided,
            fields,
            labels,
            result,
            form: Form::Data(con),
        })
    }

    fn unboxed(unboxed: Unboxed) -> Option<Constructor> {
        let (size, family, fields) = match unboxed {
            Unboxed::Tuple(size) => (size, unboxed, 0..size),
            Unboxed::Sum(size, place) => (size, Unboxed::Sum(size, None), place?..place? + 1),
        };
        let (name, variables) = (unboxed.name(), (0..size).map(generated_variable).collect::<Vec<_>>());
        let types: Vec<Type> = variables.iter().copied().map(Type::bound).collect();
        let siblings = if family == unboxed { 1 } else { size as u32 };
        let con =
            enriched::Constructor::lazy(name, family.name(), fields.start as u32, siblings, fields.len());
        let (fields, result) = (types[fields].to_vec(), Type::named(family.name()).apply_all(types));
        let (kinds, required, provided, labels, fixity) = Default::default();
        Some(Constructor {
            name,
            variables,
            kinds,
            fixity,
            required,
            provided,
            fields,
            labels,
            result,
            form: Form::Data(con),
        })
    }
}

impl Equation {
    pub fn new(arguments: Vec<Type>, result: Type, kinds: Kinds) -> Equation {
        Equation { arguments, result, kinds, is_weak: false }
    }
}

impl TypeEntity {
    pub fn new(kind: Type, parameters: Vec<Local>, definition: TypeDefinition) -> TypeEntity {
        TypeEntity { kind, parameters, definition, shows_kinds: false }
    }

    /// The variables that are written in its kind, and are not parameters.
    pub fn kind_variables(&self) -> Vec<Local> {
        let Shape::Forall(scheme) = self.kind.shape() else { return Vec::new() };
        let is_written = |variable: &Local| !is_generated(*variable) && !self.parameters.contains(variable);
        scheme.variables.iter().copied().filter(is_written).collect()
    }

    /// All that its definition may mention: the kind variables, and then the parameters.
    pub fn variables(&self) -> Vec<Local> {
        [self.kind_variables(), self.parameters.clone()].concat()
    }

    /// The kinds of the parameters, in which what was inferred to be polymorphic is unknown.
    pub fn kinds(&self) -> Kinds {
        let mut rest = match self.kind.shape() {
            Shape::Forall(scheme) => {
                let inferred = scheme.variables.iter().filter(|&&variable| is_generated(variable));
                scheme.body.substitute(&inferred.map(|&it| (it, Type::unknown())).collect::<Kinds>())
            }
            _ => self.kind.clone(),
        };
        let mut kinds = Kinds::new();
        for &parameter in &self.parameters {
            let Shape::Function(kind, result) = rest.shape() else { break };
            kinds.extend((!kind.is(known::type_kind())).then(|| (parameter, kind.clone())));
            rest = result.clone();
        }
        kinds
    }

    /// The kind that is left after so many arguments, if it has a written variable that theirs do not.
    pub fn open_result_kind(&self, arity: usize) -> Option<Type> {
        let Shape::Forall(scheme) = self.kind.shape() else { return None };
        let (mut open, mut rest) = (self.kind_variables(), &scheme.body);
        for _ in 0..arity {
            let Shape::Function(parameter, result) = rest.shape() else { return None };
            open.retain(|&variable| !parameter.mentions(variable));
            rest = result;
        }
        open.iter().any(|&variable| rest.mentions(variable)).then(|| rest.clone())
    }

    /// The positions of the arguments that the result determines, if it is a family.
    pub fn injective(&self) -> &[usize] {
        match &self.definition {
            TypeDefinition::Family { injective, .. } => injective,
            _ => &[],
        }
    }

    pub fn class(&self) -> Option<&Class> {
        match &self.definition {
            TypeDefinition::Class(class) => Some(class),
            _ => None,
        }
    }

    pub fn constructors(&self) -> &[Global] {
        match &self.definition {
            TypeDefinition::Data { constructors, .. } => constructors,
            _ => &[],
        }
    }

    pub fn role(&self, position: usize) -> TypeRole {
        match &self.definition {
            TypeDefinition::Data { roles, .. } => {
                roles.get(position).copied().unwrap_or(TypeRole::Representational)
            }
            _ => TypeRole::Nominal,
        }
    }

    /// Lists, tuples, `->`, `~`, or the class of implicit parameters.
    pub fn built_in(name: Global) -> Option<TypeEntity> {
        let (arity, constructors) = match known::tuple_size(name) {
            Some(size) => (size, vec![name]),
            None if name == known::list() => (1, vec![known::nil(), known::cons()]),
            None if name == known::arrow() => (2, Vec::new()),
            None => match Unboxed::of(name) {
                None => return TypeEntity::built_in_class(name),
                Some(Unboxed::Tuple(size)) => (size, vec![name]),
                Some(Unboxed::Sum(size, _)) => {
                    (size, (0..size).map(|it| Unboxed::Sum(size, Some(it)).name()).collect())
                }
            },
        };
        let kind = Type::functions(vec![type_kind(); arity], type_kind());
        let definition = TypeDefinition::Data { constructors, is_newtype: false, roles: Vec::new() };
        Some(TypeEntity::new(kind, (0..arity).map(generated_variable).collect(), definition))
    }

    fn built_in_class(name: Global) -> Option<TypeEntity> {
        let parameters = vec![generated_variable(0), generated_variable(1)];
        let any = Type::bound(parameters[0]);
        let (second, dependencies) = match name {
            _ if name == known::equality() => (any.clone(), Vec::new()),
            _ if name == known::implicit_parameter() => (type_kind(), vec![(vec![0], vec![1])]),
            _ => return None,
        };
        let body = Type::functions([any, second], Type::named(known::constraint_kind()));
        let class = TypeDefinition::Class(Class { dependencies, ..Class::default() });
        Some(TypeEntity::new(Type::forall(vec![parameters[0]], Vec::new(), body), parameters, class))
    }
}

impl Class {
    pub fn dictionary(&self, class: Global) -> Con {
        dictionary_constructor(class, self.superclasses.len() + self.methods.len())
    }
}

/// Whether the solver proves this class's constraints by rules of its own, so that it has no instances.
pub fn is_built_in(class: Global) -> bool {
    [
        known::equality(),
        known::coercible_class(),
        known::typeable_class(),
        known::known_nat_class(),
        known::known_symbol_class(),
        known::known_char_class(),
        known::implicit_parameter(),
    ]
    .contains(&class)
        || known::tuple_size(class).is_some()
}

pub fn dictionary_constructor(class: Global, size: usize) -> Con {
    let (name, strict) = (member(class, "dictionary"), vec![false; size]);
    Con::new(enriched::Constructor {
        name,
        family: name,
        tag: 0,
        siblings: 1,
        strict,
        is_dictionary: true,
        refines_types: false,
    })
}

impl Instance {
    pub fn head(&self) -> Type {
        Type::named(self.class).apply_all(self.arguments.iter().cloned())
    }
}

/// Whether the arguments of a constructor's result are distinct variables, as outside a GADT.
pub fn is_general(result: &Type) -> bool {
    result.split_application().is_none_or(|(function, argument)| {
        matches!(argument.shape(), Shape::Bound(variable) if !function.mentions(*variable))
            && is_general(&function)
    })
}

/// A definition that belongs to `owner`, such as the method of an instance.
pub fn member(owner: Global, part: &str) -> Global {
    Global::new(owner.module, format!("{}${part}", owner.name))
}

/// The selector of a superclass, for a class; the dictionary of that superclass, for an instance.
pub fn superclass_member(owner: Global, position: usize) -> Global {
    member(owner, &format!("{}", position + 1))
}

pub fn default_method(method: Global) -> Global {
    member(method, "default")
}

/// The function that takes a value apart for a pattern synonym. It gives `[]`, or a list of one tuple.
pub fn matcher(synonym: Global) -> Global {
    member(synonym, "match")
}

/// The name under which a record synonym is filed again, for the updates of this field.
pub fn synonym_with(field: Global) -> Global {
    member(field, "synonym")
}

pub fn builder(synonym: Global) -> Global {
    member(synonym, "build")
}
