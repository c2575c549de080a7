//! λ-lifting for people to read: the lifter's output, tidied as the books tidy it.
//!
//! Redundant parameters are η-reduced, definitions that only rename another are dropped, and identical
//! supercombinators are merged.
//!
//! ```text
//! $p f x = f (x x)                  $p f x = f (x x)
//! $r f x = f (x x)             ⇒    $q f = $p f ($p f)
//! $q f = $p f ($r f)
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::float::float_each;
use super::lifter::{Style, lift_definition};
use super::names::Names;
use crate::{Definition, Expr, Name, Supply, Var, definition_components};

pub struct TextbookOptions<'a> {
    /// The definition that stays without parameters.
    pub entry: Name,
    /// Whether to abstract maximal free expressions instead of variables.
    pub fully_lazy: bool,
    /// The arity of a global that is not among the definitions, or 0 if it is unknown.
    pub arity: &'a dyn Fn(Name) -> usize,
}

/// Lifts every λ. Each new supercombinator comes before the definition that it was lifted from.
pub fn lift_textbook(definitions: Vec<Definition>, options: &TextbookOptions) -> Vec<Definition> {
    let mut names = Names::besides(&definitions);
    let is_kept = |name: &Name| *name == options.entry || !name.source.name.starts_with('$');
    let kept = definitions.iter().map(|definition| definition.name).filter(is_kept).collect();
    let written: Vec<usize> =
        definitions.iter().map(|definition| Supply::above(&definition.body).limit()).collect();
    let families = if options.fully_lazy {
        float_each(definitions, options.arity, &mut names)
    } else {
        definitions.into_iter().map(|definition| vec![definition]).collect()
    };
    let mut lifted = Vec::new();
    for (family, written) in families.into_iter().zip(written) {
        for definition in family {
            let is_constant = definition.name == options.entry;
            for mut definition in lift_definition(definition, is_constant, Style::Textbook, &mut names) {
                inline_free_expressions(&mut definition.body, written);
                lifted.push(definition);
            }
        }
    }
    tidy(lifted, &kept, options.arity)
}

/// Puts each maximal free expression where its name is passed: `let e = sqrt x in $g e` is `$g (sqrt x)`.
/// Their names are the variables that were not `written` in the source, and each is mentioned once.
fn inline_free_expressions(body: &mut Expr, written: usize) {
    fn inline(expr: &mut Expr, movable: &dyn Fn(Var) -> bool, values: &mut FxHashMap<Var, Expr>) {
        while let Expr::Let(variable, value, body) = expr
            && movable(*variable)
        {
            inline(value, movable, values);
            values.insert(*variable, value.take());
            *expr = body.take();
        }
        match expr {
            Expr::Var(variable) => *expr = values.remove(variable).unwrap_or(Expr::Var(*variable)),
            _ => expr.for_each_child_mut(&mut |child| inline(child, movable, values)),
        }
    }
    let counts = occurrences(body);
    let movable = |variable: Var| variable.id as usize >= written && counts.get(&variable) == Some(&1);
    inline(body, &movable, &mut FxHashMap::default());
}

fn occurrences(expr: &Expr) -> FxHashMap<Var, usize> {
    let mut counts = FxHashMap::default();
    expr.walk(&mut |expr| {
        if let Expr::Var(variable) = expr {
            *counts.entry(*variable).or_default() += 1;
        }
    });
    counts
}

/// Goes from callees to callers, so that one merge can lead to the next.
fn tidy(
    mut definitions: Vec<Definition>,
    kept: &FxHashSet<Name>,
    arity: &dyn Fn(Name) -> usize,
) -> Vec<Definition> {
    // η-reduction does not change how many arguments a function waits for.
    let arities: FxHashMap<Name, usize> =
        definitions.iter().map(|definition| (definition.name, definition.body.parameters().len())).collect();
    let arity = |global| arities.get(&global).copied().unwrap_or_else(|| arity(global));
    let mut aliases = FxHashMap::default();
    let mut shapes = FxHashMap::default();
    for component in definition_components(&definitions) {
        for &index in &component.members {
            let Definition { name, body, .. } = &mut definitions[index];
            resolve_aliases(body, &aliases);
            if !component.recursive {
                eta_reduce(body, &arity);
            }
            if kept.contains(name) || component.members.len() > 1 {
                continue;
            }
            let target = match body {
                Expr::Global(target) => *target,
                _ => *shapes.entry(shape(*name, body)).or_insert(*name),
            };
            if target != *name {
                aliases.insert(*name, target);
            }
        }
    }
    definitions.retain(|definition| !aliases.contains_key(&definition.name));
    definitions
}

fn resolve_aliases(body: &mut Expr, aliases: &FxHashMap<Name, Name>) {
    body.rewrite(&mut |expr| {
        if let Expr::Global(global) = expr {
            *global = *aliases.get(global).unwrap_or(global);
        }
    });
}

/// Drops trailing parameters only while what remains is a partial application. Anything else might not
/// be a function, or not end.
fn eta_reduce(definition: &mut Expr, arity: &dyn Fn(Name) -> usize) {
    let Expr::Lambda(parameters, body) = definition else { return };
    let counts = occurrences(body);
    let Expr::Apply(function, arguments, _) = &mut **body else { return };
    let Expr::Global(callee) = **function else { return };
    while let Some(&last) = parameters.last()
        && arguments.last() == Some(&Expr::Var(last))
        && counts[&last] == 1
        && arguments.len() <= arity(callee)
    {
        parameters.pop();
        arguments.pop();
    }
    *definition = Expr::lambda(std::mem::take(parameters), function.take().apply(std::mem::take(arguments)));
}

/// A text that is the same for definitions that differ only in their own name and those of their variables.
fn shape(name: Name, body: &Expr) -> String {
    let anonymous = Name::from(gmc_source::global!("", ""));
    let mut body = body.fresh_copy(&mut Supply::default());
    body.rewrite(&mut |expr| match expr {
        Expr::Var(variable) => variable.name = anonymous.local(),
        Expr::Global(global) if *global == name => *global = anonymous,
        _ => expr.for_each_binder_mut(&mut |variable| variable.name = anonymous.local()),
    });
    format!("{body:?}")
}
