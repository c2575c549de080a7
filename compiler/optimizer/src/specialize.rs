//! Specialization on constant dictionaries, before any other pass.
//!
//! Invariant: a copy means the same as its original applied to the dictionaries.
//!
//! ```text
//! sum Num$Int xs                 ⇒   sum@Num$Int xs           sum@Num$Int = λxs. … Num$Int$+ …
//! show (Show$[] Show$Int) xs     ⇒   Show$[]$show@Show$Int xs
//! ```
//!
//! An instance applied to constant dictionaries is specialized like any function, so every constant
//! dictionary is a global. A copy is named after its function and dictionaries, so each is made once, and
//! those that the library has are not made at all. Copies are made from *templates*: definitions as they
//! were before optimization, which the library keeps beside the finished ones.

use std::collections::BTreeSet;
use std::rc::Rc;

use gmc_core::{Definition, Expr, Name, Step, Supply, Var};
use gmc_enriched::Role;
use gmc_source::symbol;
use gmc_source::work::spend;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::forms::{as_call, under_lets};
use crate::knowledge::Library;

/// Polymorphic recursion would nest dictionaries for ever.
const MAX_DICTIONARY_DEPTH: usize = 8;

/// The copies may have this many nodes in all, and [`BUDGET_PER_NODE`] more for each of the program's.
const BASE_BUDGET: usize = 300_000;
const BUDGET_PER_NODE: usize = 10;

/// Dictionaries come before other arguments, and this many are looked at.
const MAX_DICTIONARIES: usize = 12;

/// A larger definition is not examined for being another name for a dictionary.
const MAX_ALIAS_NODES: usize = 40;

/// For each leading argument of a call, the dictionary that it is, if it is a constant one.
type Dictionaries = Vec<Option<Name>>;

/// Gives the definitions that the roots reach, specialized, and the copies that they need.
pub(crate) fn specialize(
    definitions: &[Definition],
    roots: &[Name],
    library: &dyn Library,
) -> Vec<Definition> {
    let nodes: usize = definitions.iter().map(|definition| definition.body.size()).sum();
    let mut specializer = Specializer {
        library,
        own: definitions.iter().map(|definition| (definition.name, definition)).collect(),
        templates: FxHashMap::default(),
        copies: FxHashMap::default(),
        names: FxHashMap::default(),
        meanings: FxHashMap::default(),
        budget: BASE_BUDGET + BUDGET_PER_NODE * nodes,
    };
    let mut reached: FxHashSet<Name> = roots.iter().copied().collect();
    let mut pending: Vec<Name> = roots.iter().rev().copied().collect();
    let mut finished = Vec::new();
    while let Some(name) = pending.pop() {
        let is_new = specializer.copies.contains_key(&name) && library.get(name).is_none();
        if (is_new || specializer.own.contains_key(&name))
            && let Some(definition) = specializer.definition(name)
        {
            definition
                .body
                .for_each_global(&mut |global| pending.extend(reached.insert(global).then_some(global)));
            finished.push(definition);
        }
    }
    finished
}

/// The definition under the name by which a later run finds it as a template, if one may need it.
pub(crate) fn as_template(definition: Definition) -> Option<Definition> {
    let is_needed = definition.role == Role::Dictionary
        || matches!(definition.body, Expr::Lambda(..))
        || may_be_dictionary(&definition.body);
    is_needed.then(|| Definition { name: definition.name.then(Step::Template), ..definition })
}

struct Specializer<'a> {
    library: &'a dyn Library,
    own: FxHashMap<Name, &'a Definition>,
    templates: FxHashMap<Name, Option<Rc<Template>>>,
    copies: FxHashMap<Name, Copy>,
    names: FxHashMap<(Name, Dictionaries), Name>,
    /// For each global that has been an argument, the dictionary that it is.
    meanings: FxHashMap<Name, Option<Name>>,
    budget: usize,
}

struct Template {
    body: Expr,
    role: Role,
    nodes: usize,
}

struct Copy {
    original: Name,
    dictionaries: Dictionaries,
    depth: usize,
}

/// The state of the walk over one definition.
struct Scope {
    supply: Supply,
    dictionaries: FxHashMap<Var, Name>,
    functions: FxHashMap<Var, LocalFunction>,
    /// For each enclosing let, the copies that are still to be made: of which binding, and which of its copies.
    wanted: Vec<BTreeSet<(usize, usize)>>,
}

struct LocalFunction {
    /// The depth of its let, and its index there.
    depth: usize,
    index: usize,
    copies: Vec<(Dictionaries, Var)>,
}

impl Specializer<'_> {
    fn definition(&mut self, name: Name) -> Option<Definition> {
        let (mut body, role) = match self.own.get(&name) {
            Some(definition) => (definition.body.clone(), definition.role),
            None => self.template(name).map(|template| (template.body.clone(), template.role))?,
        };
        let mut scope = Scope {
            supply: Supply::above(&body),
            dictionaries: FxHashMap::default(),
            functions: FxHashMap::default(),
            wanted: Vec::new(),
        };
        self.rewrite(&mut body, &mut scope);
        Some(Definition { name, body, role })
    }

    fn template(&mut self, name: Name) -> Option<Rc<Template>> {
        if let Some(known) = self.templates.get(&name) {
            return known.clone();
        }
        let found = if let Some(copy) = self.copies.get(&name) {
            let dictionaries = copy.dictionaries.clone();
            self.template(copy.original).map(|original| {
                (
                    instantiate(original.body.clone(), &dictionaries, &mut Supply::above(&original.body)),
                    original.role,
                )
            })
        } else if let Some(definition) = self.own.get(&name) {
            Some((definition.body.clone(), definition.role))
        } else {
            self.library
                .get(name.then(Step::Template))
                .map(|it| (it.definition.body.clone(), it.definition.role))
        };
        let template = found.map(|(body, role)| Rc::new(Template { nodes: body.size(), body, role }));
        self.templates.insert(name, template.clone());
        template
    }

    fn rewrite(&mut self, expr: &mut Expr, scope: &mut Scope) {
        match expr {
            Expr::Var(variable) => {
                if let Some(&dictionary) = scope.dictionaries.get(variable) {
                    *expr = Expr::Global(dictionary);
                }
            }
            Expr::Let(variable, value, body) if matches!(**value, Expr::Lambda(..)) => {
                let mut bindings = vec![(*variable, value.take())];
                self.local_functions(&mut bindings, body, scope);
                *expr = bindings
                    .into_iter()
                    .rfold(body.take(), |body, (name, value)| Expr::bind(name, value, body));
            }
            Expr::Letrec(bindings, body) => self.local_functions(bindings, body, scope),
            Expr::Let(variable, value, body) => {
                self.rewrite(value, scope);
                scope
                    .dictionaries
                    .extend(self.as_dictionary(value).map(|dictionary| (*variable, dictionary)));
                self.rewrite(body, scope);
            }
            _ => {
                expr.for_each_child_mut(&mut |child| self.rewrite(child, scope));
                if let Expr::Apply(function, arguments, position) = expr {
                    let position =
                        function.own_position().filter(|inner| inner.is_known()).unwrap_or(position).clone();
                    *expr = self.call(function.take(), std::mem::take(arguments), scope).at(&position);
                }
            }
        }
    }

    /// Rewrites the bindings and their scope, and adds the copies that are wanted of them.
    fn local_functions(&mut self, bindings: &mut Vec<(Var, Expr)>, body: &mut Expr, scope: &mut Scope) {
        let depth = scope.wanted.len();
        scope.wanted.push(BTreeSet::new());
        for (index, (variable, value)) in bindings.iter().enumerate() {
            if let Expr::Lambda(..) = value {
                scope.functions.insert(*variable, LocalFunction { depth, index, copies: Vec::new() });
            }
        }
        for (_, value) in bindings.iter_mut() {
            self.rewrite(value, scope);
        }
        self.rewrite(body, scope);
        while let Some((index, number)) = scope.wanted[depth].pop_first() {
            let (function, original) = &bindings[index];
            let (dictionaries, name) = scope.functions[function].copies[number].clone();
            let original = original.fresh_copy(&mut scope.supply);
            self.budget = self.budget.saturating_sub(original.size());
            let mut copy = instantiate(original, &dictionaries, &mut scope.supply);
            self.rewrite(&mut copy, scope);
            bindings.push((name, copy));
        }
        scope.wanted.pop();
        for (variable, _) in bindings {
            scope.functions.remove(variable);
        }
    }

    fn call(&mut self, function: Expr, mut arguments: Vec<Expr>, scope: &mut Scope) -> Expr {
        if let Expr::Apply(function, mut earlier, _) = function {
            earlier.append(&mut arguments);
            return self.call(*function, earlier, scope);
        }
        let mut dictionaries: Dictionaries =
            arguments.iter().take(MAX_DICTIONARIES).map(|argument| self.as_dictionary(argument)).collect();
        dictionaries.truncate(dictionaries.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
        let copy = match function {
            _ if dictionaries.is_empty() => None,
            Expr::Global(name) => {
                if let Some(member) = dictionaries[0].and_then(|dictionary| self.select(name, dictionary)) {
                    return match member.apply(arguments.drain(1..)) {
                        Expr::Apply(function, arguments, _) => self.call(*function, arguments, scope),
                        member => member,
                    };
                }
                self.copy(name, &dictionaries).map(Expr::Global)
            }
            Expr::Var(variable) => self.local_copy(variable, &dictionaries, scope).map(Expr::Var),
            _ => None,
        };
        let Some(copy) = copy else { return function.apply(arguments) };
        let mut supplied = dictionaries.iter();
        arguments.retain(|_| supplied.next().is_none_or(Option::is_none));
        copy.apply(arguments)
    }

    /// The member of the dictionary that the function selects, if that is what it does.
    fn select(&mut self, function: Name, dictionary: Name) -> Option<Expr> {
        let selector = self.template(function)?;
        let Expr::Lambda(parameters, body) = &selector.body else { return None };
        let Expr::Case(case) = &**body else { return None };
        let index = case
            .selected_field()
            .filter(|_| parameters.len() == 1 && case.scrutinee == Expr::Var(parameters[0]))?;
        let Expr::Construct(_, members) = &self.template(dictionary)?.body else { return None };
        let (head, arguments) = as_call(members.get(index)?);
        std::iter::once(head)
            .chain(arguments)
            .all(|part| matches!(part, Expr::Global(_)))
            .then(|| members[index].clone())
    }

    fn depth(&self, dictionaries: &Dictionaries) -> Option<usize> {
        let depths =
            dictionaries.iter().flatten().map(|name| self.copies.get(name).map_or(0, |copy| copy.depth));
        Some(1 + depths.max()?).filter(|&depth| depth <= MAX_DICTIONARY_DEPTH && self.budget > 0)
    }

    fn copy(&mut self, original: Name, dictionaries: &Dictionaries) -> Option<Name> {
        let key = (original, dictionaries.clone());
        if let Some(&name) = self.names.get(&key) {
            return Some(name);
        }
        let depth = self.depth(dictionaries)?;
        let name = copy_name(original, dictionaries);
        if self.library.get(name).is_none() {
            self.budget = self.budget.saturating_sub(self.template(original)?.nodes);
        }
        self.copies.insert(name, Copy { original, dictionaries: dictionaries.clone(), depth });
        self.names.insert(key, name);
        Some(name)
    }

    fn local_copy(&mut self, function: Var, dictionaries: &Dictionaries, scope: &mut Scope) -> Option<Var> {
        let LocalFunction { depth, index, copies } = scope.functions.get_mut(&function)?;
        spend(copies.len() as u64);
        if let Some((_, name)) = copies.iter().find(|(other, _)| other == dictionaries) {
            return Some(*name);
        }
        self.depth(dictionaries)?;
        scope.wanted[*depth].insert((*index, copies.len()));
        copies.push((dictionaries.clone(), scope.supply.like(function)));
        copies.last().map(|&(_, name)| name)
    }

    fn as_dictionary(&mut self, expr: &Expr) -> Option<Name> {
        let Expr::Global(name) = *expr else { return None };
        if let Some(&meaning) = self.meanings.get(&name) {
            return meaning;
        }
        // A definition in terms of itself is no dictionary.
        self.meanings.insert(name, None);
        let meaning = self.find_dictionary(name);
        self.meanings.insert(name, meaning);
        meaning
    }

    fn find_dictionary(&mut self, name: Name) -> Option<Name> {
        let is_candidate = |definition: &Definition| {
            definition.role == Role::Dictionary || may_be_dictionary(&definition.body)
        };
        let is_candidate = match self.own.get(&name) {
            Some(definition) => is_candidate(definition),
            None => {
                self.copies.contains_key(&name)
                    || self.library.get(name).is_some_and(|it| is_candidate(&it.definition))
            }
        };
        let template = self.template(name).filter(|_| is_candidate)?;
        match template.role {
            Role::Dictionary => matches!(under_lets(&template.body), Expr::Construct(..)).then_some(name),
            _ if may_be_dictionary(&template.body) => {
                let body = self.definition(name)?.body;
                self.as_dictionary(&body)
            }
            _ => None,
        }
    }
}

/// Whether it is made of globals and applications alone, like the superclass of an instance.
fn may_be_dictionary(expr: &Expr) -> bool {
    fn count(expr: &Expr, nodes: &mut usize) -> bool {
        *nodes += 1;
        let (head, arguments) = as_call(expr);
        *nodes <= MAX_ALIAS_NODES
            && matches!(head, Expr::Global(_))
            && arguments.iter().all(|it| count(it, nodes))
    }
    count(expr, &mut 0)
}

/// The function applied to the constant dictionaries, as a function of its other arguments.
fn instantiate(mut function: Expr, dictionaries: &[Option<Name>], supply: &mut Supply) -> Expr {
    let mut kept = Vec::new();
    let mut constants = FxHashMap::default();
    let mut surplus = Vec::new();
    for &dictionary in dictionaries {
        let parameter = match &mut function {
            Expr::Lambda(parameters, body) if surplus.is_empty() => {
                let first = parameters.remove(0);
                if parameters.is_empty() {
                    function = body.take();
                }
                first
            }
            _ => {
                let parameter = supply.variable(symbol!("dictionary"));
                surplus.push(Expr::Var(parameter));
                parameter
            }
        };
        match dictionary {
            Some(dictionary) => drop(constants.insert(parameter, dictionary)),
            None => kept.push(parameter),
        }
    }
    let mut body = function.apply(surplus);
    body.rewrite(&mut |expr| {
        if let Expr::Var(variable) = expr
            && let Some(&dictionary) = constants.get(variable)
        {
            *expr = Expr::Global(dictionary);
        }
    });
    Expr::lambda(kept, body)
}

/// A short name that depends on the function and the dictionaries alone.
fn copy_name(original: Name, dictionaries: &Dictionaries) -> Name {
    let full = dictionaries.iter().map(|it| it.map_or_else(String::new, |name| name.to_string()) + " ");
    // FNV-1a, which is the same on every machine.
    let hash = full.collect::<String>().bytes().fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    let dictionary = dictionaries.iter().flatten().last().map_or(symbol!(""), |name| name.source.name);
    original.then(Step::Specialized { dictionary, fingerprint: (hash ^ hash >> 40) & 0xff_ffff_ffff })
}
