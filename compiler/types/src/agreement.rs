//! Whether a module is what its `hs-boot` file has promised.
//!
//! The code that was checked against the promise is linked with the module by name alone, and is untyped by
//! then. So whatever that code may rely on must be the same in both: types, tags, strictness, and the order of
//! the dictionaries that a function or an instance takes.

use std::sync::Arc;

use gmc_enriched::Local;
use gmc_source::work::spend;

use crate::entity::{Constructor, Form, Instance, TypeDefinition, TypeEntity};
use crate::interface::{Entities, Environment, Interface};
use crate::ty::{Shape, Type};

/// Each promise that is not kept, as the start of a sentence.
pub fn disagreements(boot: &Arc<Interface>, module: &Arc<Interface>) -> Vec<String> {
    let environments = [boot, module].map(|interface| {
        let mut environment = Environment::default();
        environment.add(interface.clone());
        environment
    });
    let both = environments.each_ref().map(Entities::new);
    let mut broken = Vec::new();
    let mut compare =
        |what: String, outline: &dyn Fn(&Entities) -> Option<String>| match both.each_ref().map(outline) {
            [_, None] => broken.push(format!("{what} is missing")),
            [promised, actual] if promised != actual => broken.push(format!("{what} differs")),
            _ => {}
        };
    let [types, constructors, values] = boot.declared();
    for name in types {
        let is_abstract = both[0].ty(name).is_some_and(|entity| definition(&entity).is_empty());
        let outline = |entity: &TypeEntity| if is_abstract { String::new() } else { definition(entity) };
        compare(format!("the type or class `{}`", name.name), &|it| Some(outline(&*it.ty(name)?)));
    }
    for name in constructors {
        compare(format!("the constructor `{}`", name.name), &|it| Some(constructor(&*it.constructor(name)?)));
    }
    for name in values {
        compare(format!("`{}`", name.name), &|it| Some(outline([&it.value(name)?.ty])));
    }
    for promised in both[0].imported_instances() {
        let describe = |it: &Instance| outline(it.arguments.iter().chain(&it.context));
        let find = |it: &Entities| {
            it.imported_instances().iter().find(|it| it.name == promised.name).map(|it| describe(it))
        };
        compare(format!("the instance `{}`", promised.name.name.replace('$', " ")), &find);
    }
    broken
}

fn definition(entity: &TypeEntity) -> String {
    let parameters: Vec<Type> = entity.parameters.iter().copied().map(Type::bound).collect();
    match &entity.definition {
        TypeDefinition::Synonym(meaning) => outline(parameters.iter().chain([meaning])),
        TypeDefinition::Class(class) if !class.superclasses.is_empty() => {
            outline(parameters.iter().chain(&class.superclasses))
        }
        _ => String::new(),
    }
}

fn constructor(constructor: &Constructor) -> String {
    let layout = match &constructor.form {
        Form::Data(con) => format!("{} {} {:?}", con.tag, con.siblings, con.strict),
        _ => String::new(),
    };
    layout + &outline([&constructor.ty()])
}

/// A text that is the same for types which differ only in their synonyms, and in the names of their variables.
fn outline<'t>(types: impl IntoIterator<Item = &'t Type>) -> String {
    let (mut text, mut variables) = (String::new(), Vec::<Local>::new());
    let mut pending: Vec<&Type> = types.into_iter().collect();
    while let Some(ty) = pending.pop() {
        spend(2 + variables.len() as u64 / 8);
        let (word, parts) = match ty.shape() {
            Shape::Constructor(name) => (format!("{name} "), Vec::new()),
            Shape::Apply(function, argument) => ("@ ".to_owned(), vec![function, argument]),
            Shape::Function(parameter, result) => ("-> ".to_owned(), vec![parameter, result]),
            Shape::Forall(scheme) => {
                ("=> ".repeat(scheme.context.len()), scheme.context.iter().chain([&scheme.body]).collect())
            }
            Shape::Synonym { meaning, .. } => (String::new(), vec![meaning]),
            Shape::Family(name, arguments) => (format!("{name} "), arguments.iter().collect()),
            Shape::Bound(variable) => {
                let position = variables.iter().position(|it| it == variable).unwrap_or(variables.len());
                variables.extend((position == variables.len()).then_some(variable));
                (format!("{position} "), Vec::new())
            }
            _ => ("_ ".to_owned(), Vec::new()),
        };
        text += &word;
        pending.extend(parts);
    }
    text
}
