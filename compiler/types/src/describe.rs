//! Entities as text, for the REPL's `:type`, `:kind`, `:info` and `:browse`.

use gmc_enriched::Local;
use gmc_names::known;
use gmc_source::Global;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::entity::{Class, Constructor, Form, Instance, TypeDefinition, TypeEntity, ValueSort, is_general};
use crate::interface::{Entities, Environment};
use crate::print::{Place, Printer, prefix_form};
use crate::ty::{
    Contents, Scheme, Shape, Type, generated_variable, is_generated, is_made_up, substitute_all,
};

fn signature(ty: &Type) -> String {
    Printer::new([ty]).signature(ty)
}

/// A kind with its quantifier, in which the variables that were not written have braces.
fn kind_signature(kind: &Type) -> String {
    let Shape::Forall(scheme) = kind.shape() else { return signature(kind) };
    let binder =
        |&it: &Local| if is_generated(it) { format!("{{{}}}", it.name) } else { it.name.to_string() };
    format!(
        "forall {}. {}",
        scheme.variables.iter().map(binder).collect::<Vec<_>>().join(" "),
        signature(kind)
    )
}

/// The name of a value as it stands alone. Unlike the kind, the operator `*` takes parentheses.
fn value_form(name: Global) -> String {
    if name.name == "*" { "(*)".to_owned() } else { prefix_form(&name.name) }
}

/// An inferred type with its variables named as people name them: `Monad m => m (m a) -> m a`.
fn with_customary_names(ty: &Type) -> Type {
    let Shape::Forall(scheme) = ty.shape() else { return ty.clone() };
    if !scheme.variables.first().copied().is_some_and(is_made_up) {
        return ty.clone();
    }
    let mut variables: Vec<_> =
        scheme.variables.iter().map(|&it| (it, constructor_letter(it, scheme))).collect();
    variables.sort_by_key(|(_, letter)| letter.is_none());
    let mut taken = Vec::new();
    let rename = |(variable, letter): (Local, Option<char>)| {
        let candidate = |attempt| match letter {
            Some(letter) if attempt == 0 => letter.to_string().into(),
            Some(letter) => format!("{letter}{attempt}").into(),
            None => generated_variable(attempt).name,
        };
        let name =
            (0..=taken.len()).map(candidate).find(|name| !taken.contains(name)).unwrap_or(variable.name);
        taken.push(name);
        (variable, Type::bound(Local { name, ..variable }))
    };
    let renaming: Vec<_> = variables.into_iter().map(rename).collect();
    Type::forall(Vec::new(), substitute_all(&scheme.context, &renaming), scheme.body.substitute(&renaming))
}

/// The letter for a variable that is applied to types, which goes by its first class.
fn constructor_letter(variable: Local, scheme: &Scheme) -> Option<char> {
    let is_it = |ty: &Type| matches!(ty.shape(), Shape::Bound(bound) if *bound == variable);
    let mut is_applied = false;
    scheme.body.visit(Contents::BOUND, &mut |part| {
        is_applied |= matches!(part.shape(), Shape::Apply(function, _) if is_it(function));
    });
    let constrains = |predicate: &&Type| predicate.split_application().is_some_and(|(_, last)| is_it(&last));
    let class = scheme.context.iter().find(constrains).and_then(head_name);
    is_applied.then_some(match class.map(|class| class.name.as_str()) {
        Some("Foldable" | "Traversable") => 't',
        Some(class) if class.starts_with("Monad") => 'm',
        _ => 'f',
    })
}

/// The type without its outer quantifiers and synonyms.
fn bare(ty: &Type) -> &Type {
    match ty.shape() {
        Shape::Forall(scheme) => bare(&scheme.body),
        Shape::Synonym { meaning, .. } => bare(meaning),
        _ => ty,
    }
}

impl Environment {
    /// The type of a variable or a constructor.
    pub fn type_of(&self, name: Global) -> Option<String> {
        let entities = Entities::new(self);
        let ty = entities.value(name).map(|value| with_customary_names(&value.ty));
        Some(signature(&ty.or_else(|| entities.constructor(name).map(|constructor| constructor.ty()))?))
    }

    /// `name :: type`, after `pattern` for a pattern synonym.
    pub fn signature_of(&self, name: Global) -> Option<String> {
        let keyword = if self.is_pattern_synonym(name) { "pattern " } else { "" };
        Some(format!("{keyword}{} :: {}", value_form(name), self.type_of(name)?))
    }

    pub fn is_pattern_synonym(&self, name: Global) -> bool {
        Entities::new(self).constructor(name).is_some_and(|it| matches!(it.form, Form::Synonym { .. }))
    }

    /// Whether the variable has the type `()`.
    pub fn is_unit(&self, name: Global) -> bool {
        Entities::new(self).value(name).is_some_and(|value| bare(&value.ty).is(known::unit()))
    }

    /// The kind of a type, a synonym or a class.
    pub fn kind_of(&self, name: Global) -> Option<String> {
        Entities::new(self).ty(name).map(|entity| signature(&entity.kind))
    }

    /// The declaration of a variable or a constructor, within an outline of the one that it belongs to.
    pub fn describe_value(&self, name: Global) -> Option<String> {
        let entities = Entities::new(self);
        let own = self.signature_of(name)?;
        let outline = |owner: Global| Some(heading(owner, &*entities.ty(owner)?));
        if let Some(constructor) = entities.constructor(name) {
            return Some(match &constructor.form {
                Form::Synonym { .. } => own,
                _ => format!(
                    "{} = ... | {} | ...",
                    outline(head_name(&constructor.result)?)?,
                    alternative(&constructor)
                ),
            });
        }
        Some(match entities.value(name)?.sort {
            ValueSort::Plain => own,
            ValueSort::Method { class } => {
                format!("{} where\n  ...\n  {}\n  ...", outline(class)?, method(&entities, name)?)
            }
            ValueSort::Field { owner, .. } => format!("{} = ...\n{own}", outline(owner)?),
        })
    }

    /// The kind and the declaration of a type, a synonym or a class. `...` stands for the constructors and
    /// methods that are not visible.
    pub fn describe_type(&self, name: Global, is_visible: impl Fn(Global) -> bool) -> Option<String> {
        let entities = Entities::new(self);
        let entity = entities.ty(name)?;
        let members = |names: &[Global], line: &dyn Fn(Global) -> Option<String>| -> Vec<String> {
            let rest = names.iter().any(|&name| !is_visible(name)).then(|| "...".to_owned());
            names.iter().copied().filter(|&name| is_visible(name)).filter_map(line).chain(rest).collect()
        };
        let body = match &entity.definition {
            TypeDefinition::Data { constructors, .. } => {
                let all: Vec<_> =
                    constructors.iter().filter_map(|&name| entities.constructor(name)).collect();
                let is_plain = all.iter().all(|constructor| {
                    constructor.variables.starts_with(&entity.variables()) && is_general(&constructor.result)
                });
                let declaration = if is_plain && !all.is_empty() {
                    let line = |name| entities.constructor(name).map(|constructor| alternative(&constructor));
                    format!(" = {}", members(constructors, &line).join(" | "))
                } else {
                    block(&members(constructors, &|name| self.signature_of(name)))
                };
                let hidden = all.iter().filter(|constructor| !is_visible(constructor.name));
                let fields: IndexSet<Global, FxBuildHasher> = hidden
                    .flat_map(|it| it.labels.iter().copied())
                    .filter(|&field| is_visible(field))
                    .collect();
                let fields = fields.into_iter().filter_map(|field| self.signature_of(field));
                fields.fold(declaration, |text, field| text + "\n" + &field)
            }
            TypeDefinition::Synonym(meaning) => format!(" = {}", Printer::new([meaning]).print(meaning)),
            TypeDefinition::Class(Class { methods, .. }) => {
                let names: Vec<Global> = methods.iter().map(|it| it.name).collect();
                block(&members(&names, &|name| method(&entities, name)))
            }
            TypeDefinition::Family { .. } | TypeDefinition::DataFamily => String::new(),
        };
        Some(format!(
            "type {} :: {}\n{}{body}",
            prefix_form(&name.name),
            kind_signature(&entity.kind),
            heading(name, &entity)
        ))
    }

    /// The instances of a class or for a type, in order, leaving out those that mention what is not visible.
    pub fn describe_instances(&self, name: Global, is_visible: impl Fn(Global) -> bool) -> Vec<String> {
        let is_wanted = |instance: &Instance| {
            let (mut is_about_it, mut is_shown) = (false, true);
            instance.head().visit(Contents::CONSTRUCTOR, &mut |part| {
                if let Some(mentioned) = part.name() {
                    is_about_it |= mentioned == name;
                    is_shown &= TypeEntity::built_in(mentioned).is_some() || is_visible(mentioned);
                }
            });
            is_about_it && is_shown
        };
        let line = |instance: &Instance| {
            format!(
                "instance {}",
                signature(&Type::forall(Vec::new(), instance.context.clone(), instance.head()))
            )
        };
        let instances = Entities::new(self).imported_instances();
        instances.iter().filter(|instance| is_wanted(instance)).map(|instance| line(instance)).collect()
    }
}

fn head_name(ty: &Type) -> Option<Global> {
    bare(ty).split_application().map_or(bare(ty).name(), |(function, _)| head_name(&function))
}

fn block(lines: &[String]) -> String {
    if lines.is_empty() { String::new() } else { format!(" where\n  {}", lines.join("\n  ")) }
}

fn names(variables: &[Local], positions: &[usize]) -> String {
    positions.iter().map(|&position| variables[position].name.as_str()).collect::<Vec<_>>().join(" ")
}

/// The declaration up to its `=` or its `where`.
fn heading(name: Global, entity: &TypeEntity) -> String {
    let head = signature(&Type::named(name).apply_all(entity.parameters.iter().copied().map(Type::bound)));
    match &entity.definition {
        TypeDefinition::Data { is_newtype: true, .. } => format!("newtype {head}"),
        TypeDefinition::Data { .. } => format!("data {head}"),
        TypeDefinition::DataFamily => format!("data family {head}"),
        TypeDefinition::Synonym(_) => format!("type {head}"),
        TypeDefinition::Family { .. } => format!("type family {head}"),
        TypeDefinition::Class(Class { superclasses, dependencies, .. }) => {
            let dependency = |(from, to): &(Vec<usize>, Vec<usize>)| {
                format!("{} -> {}", names(&entity.parameters, from), names(&entity.parameters, to))
            };
            let dependencies: Vec<String> = dependencies.iter().map(dependency).collect();
            let bar = if dependencies.is_empty() { "" } else { " | " };
            format!(
                "class {}{head}{bar}{}",
                Printer::default().context(superclasses),
                dependencies.join(", ")
            )
        }
    }
}

/// The signature of a method, as its class declares it.
fn method(entities: &Entities, name: Global) -> Option<String> {
    let value = entities.value(name)?;
    let Shape::Forall(scheme) = value.ty.shape() else { return None };
    Some(format!("{} :: {}", value_form(name), signature(&scheme.body)))
}

/// A constructor as a `data` declaration writes it.
fn alternative(constructor: &Constructor) -> String {
    let mut printer = Printer::new(&constructor.fields);
    let hidden = constructor
        .variables
        .iter()
        .filter(|&&variable| !constructor.result.decides(variable, &constructor.kinds));
    let hidden: Vec<&str> = hidden.map(|variable| variable.name.as_str()).collect();
    let quantifier = if hidden.is_empty() { String::new() } else { format!("forall {}. ", hidden.join(" ")) };
    let prefix = quantifier + &printer.context(&constructor.provided);
    let mut field = |position: usize, place| match constructor.is_strict_in(position) {
        true => format!("!{}", printer.at(&constructor.fields[position], Place::Argument)),
        false => printer.at(&constructor.fields[position], place),
    };
    let (name, arity) = (constructor.name.name, constructor.fields.len());
    if !constructor.labels.is_empty() {
        let labelled = |(position, label): (usize, &Global)| {
            format!("{} :: {}", prefix_form(&label.name), field(position, Place::Top))
        };
        let fields: Vec<String> = constructor.labels.iter().enumerate().map(labelled).collect();
        format!("{prefix}{} {{{}}}", prefix_form(&name), fields.join(", "))
    } else if arity == 2 && name.starts_with(':') {
        format!("{prefix}{} {name} {}", field(0, Place::Operand), field(1, Place::Operand))
    } else {
        (0..arity).fold(prefix + &prefix_form(&name), |text, position| {
            text + " " + &field(position, Place::Argument)
        })
    }
}
