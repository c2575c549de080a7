//! Takes a program through the passes: specialization, and then two sweeps over its recursive groups,
//! each after the groups that it uses.
//!
//! The early sweep inlines and fuses, and records source code for callers to do the same. Many
//! definitions are then no longer used. The late sweep finishes the rest.

use std::sync::Arc;

use gmc_core::{Definition, Expr, definition_components};
use gmc_enriched::Role;
use gmc_source::Global;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::group::{Group, Member, Recursion, Unpacked};
use crate::knowledge::{Globals, Knowledge};
use crate::options::{Options, Pass};
use crate::pipeline::Pipeline;
use crate::simplify::Phase;
use crate::strictness::Strictness;
use crate::unfolding::{MAX_SIZE, Unfolding, size_within};
use crate::{Library, Optimized, Roots, eagerness, finish, literals, saturate, specialize, static_arguments};

pub(crate) fn optimize(
    sources: Vec<Definition>,
    roots: Roots,
    library: &dyn Library,
    options: &Options,
) -> Vec<Optimized> {
    let specializes = options.runs(Pass::Specialization);
    let names = |definitions: &[Definition]| match roots {
        Roots::All => definitions.iter().map(|definition| definition.name).collect(),
        Roots::Only(roots) => roots.to_vec(),
    };
    let (mut definitions, templates) = match roots {
        _ if !specializes => (sources, Vec::new()),
        Roots::Only(roots) => (specialize::specialize(&sources, roots, library), Vec::new()),
        Roots::All => {
            let specialized = specialize::specialize(&sources, &names(&sources), library);
            (specialized, sources.into_iter().filter_map(specialize::as_template).collect())
        }
    };

    if options.runs(Pass::Literals) {
        literals::float(&mut definitions);
    }

    let is_whole = matches!(roots, Roots::Only(_));
    let mut program = Program {
        globals: Globals::new(library),
        options,
        is_whole,
        roots: Vec::new(),
        counts: FxHashMap::default(),
    };
    for phase in [Phase::Early, Phase::Late] {
        program.roots = names(&definitions);
        definitions = program.sweep(reachable(definitions, &program.roots), phase);
    }

    let finished = if is_whole { reachable(definitions, &program.roots) } else { definitions };
    let finished = finished.into_iter().map(|mut definition| {
        if options.runs(Pass::DynamicEagerness) {
            eagerness::speculate_if_ready(&mut definition.body, &program.globals);
        }
        finish::into_plain_core(&mut definition.body);
        if options.check
            && let Err(violation) = gmc_core::check(&definition)
        {
            panic!("after the last pass: {violation}");
        }
        Optimized { knowledge: program.globals.get(definition.name).unwrap_or_default(), definition }
    });
    finished
        .chain(templates.into_iter().map(|definition| Optimized { definition, knowledge: Arc::default() }))
        .collect()
}

struct Program<'a> {
    globals: Globals<'a>,
    options: &'a Options,
    /// Whether nothing else will use its definitions, apart from the roots.
    is_whole: bool,
    roots: Vec<Global>,
    /// How many new definitions have been named after each.
    counts: FxHashMap<Global, usize>,
}

/// Where a definition is mentioned.
#[derive(Default, Clone, Copy)]
struct Mentions {
    /// How often, outside its group.
    outside: usize,
    by_root: bool,
}

impl Program<'_> {
    fn sweep(&mut self, definitions: Vec<Definition>, phase: Phase) -> Vec<Definition> {
        let components = definition_components(&definitions);
        let mentions = self.mentions(&definitions, &components);
        let mut definitions: Vec<Option<Definition>> = definitions.into_iter().map(Some).collect();
        let mut swept = Vec::new();
        for component in components {
            let members = component.members.iter().filter_map(|&index| {
                let Mentions { outside, by_root } = mentions[index];
                // Late, a caller may still inline source code that mentions any member.
                let is_exported = outside > 0 || phase == Phase::Late;
                let runs_once = self.is_whole && by_root && outside == 1 && !component.recursive;
                Some(Member { definition: definitions[index].take()?, is_exported, runs_once })
            });
            let members: Vec<Member> = members.collect();
            let single_use = Some(members[0].definition.name).filter(|_| {
                self.is_whole && !component.recursive && mentions[component.members[0]].outside == 1
            });
            let mut finished = self.optimize_group(members, phase, false);
            if phase == Phase::Early {
                match finished.iter().find(|definition| Some(definition.name) == single_use) {
                    Some(definition) => self.offer(definition),
                    None => self.add_twins(&mut finished, component.recursive),
                }
            }
            swept.extend(finished);
        }
        self.globals.withdraw_single_uses();
        swept
    }

    /// If it `is_in_cycle`, the members may be recursive through definitions outside the group.
    fn optimize_group(&mut self, members: Vec<Member>, phase: Phase, is_in_cycle: bool) -> Vec<Definition> {
        let mut group = Group::pack(members);
        let strictness =
            Pipeline { group: &mut group, globals: &self.globals, options: self.options, phase }.run();
        let mut parts = group.unpack(|owner, variable| new_name(owner, &variable.name, &mut self.counts));
        for part in &mut parts {
            if is_in_cycle {
                part.recursion = Recursion::Breaker;
            }
            let knowledge = self.describe(part, &strictness, phase);
            self.globals.insert(part.definition.name, knowledge);
        }
        parts.into_iter().map(|part| part.definition).collect()
    }

    /// Adds the saturated twins of a group's definitions.
    fn add_twins(&mut self, definitions: &mut Vec<Definition>, is_recursive: bool) {
        let mut twins = Vec::new();
        // A function that ends in a call of another may need a twin only once that has one.
        for _ in 0..if self.options.runs(Pass::Saturation) { 1 + usize::from(is_recursive) } else { 0 } {
            for definition in definitions.iter() {
                let Some(known) = self.globals.get(definition.name).filter(|known| known.twin.is_none())
                else {
                    continue;
                };
                if let Some(twin) = saturate::twin_definition(definition, &self.globals) {
                    self.globals.insert(
                        twin.name,
                        Knowledge { parameters: twin.body.parameters().to_vec(), ..Knowledge::default() },
                    );
                    self.globals.insert(
                        definition.name,
                        Knowledge { twin: Some(twin.name), ..Knowledge::clone(&known) },
                    );
                    twins.push(twin);
                }
            }
        }
        if !twins.is_empty() {
            definitions
                .iter_mut()
                .for_each(|definition| saturate::redirect_to_twins(&mut definition.body, &self.globals));
        }
        for definition in twins {
            let member = Member { definition, is_exported: true, runs_once: false };
            definitions.extend(self.optimize_group(vec![member], Phase::Early, is_recursive));
        }
    }

    fn mentions(&self, definitions: &[Definition], components: &[gmc_core::Component]) -> Vec<Mentions> {
        let index: FxHashMap<Global, usize> =
            definitions.iter().map(|definition| definition.name).zip(0..).collect();
        let mut mentions = vec![Mentions::default(); definitions.len()];
        let mut is_root = vec![false; definitions.len()];
        for &root in self.roots.iter().filter_map(|root| index.get(root)) {
            is_root[root] = true;
            // It may be used any number of times.
            mentions[root].outside = 2;
        }
        for component in components {
            for &user in &component.members {
                definitions[user].body.for_each_global(&mut |global| {
                    if let Some(&used) =
                        index.get(&global).filter(|used| component.members.binary_search(used).is_err())
                    {
                        mentions[used].outside += 1;
                        mentions[used].by_root |= is_root[user];
                    }
                });
            }
        }
        mentions
    }

    fn offer(&mut self, definition: &Definition) {
        if let Expr::Lambda(_, body) = &definition.body
            && definition.role != Role::NoInline
            && size_within(body, MAX_SIZE).is_some()
        {
            self.globals.offer_single_use(definition.name, definition.body.clone());
        }
    }

    fn describe(&self, part: &Unpacked, strictness: &Strictness, phase: Phase) -> Knowledge {
        let Definition { name, body, role } = &part.definition;
        let inner = if let Expr::Lambda(_, inner) = body { inner } else { body };
        let may_inline =
            matches!(part.recursion, Recursion::None | Recursion::Broken) && *role != Role::NoInline;
        let is_data = matches!(body, Expr::Construct(_, fields) if fields.iter().all(Expr::is_atom))
            && *role != Role::NoInline;
        let unfolding =
            || Unfolding::new(body.parameters(), inner, *role).filter(|it| !it.parameters.is_empty());
        let (source, unfolding) = match (phase, part.recursion) {
            (Phase::Early, Recursion::None) => (unfolding(), None),
            (Phase::Early, Recursion::Direct) if self.options.runs(Pass::StaticArguments) => {
                let wrapper = static_arguments::wrapper(&part.definition);
                (wrapper.and_then(|(parameters, body)| Unfolding::of_loop(&parameters, &body, *role)), None)
            }
            (Phase::Early, _) => (None, None),
            (Phase::Late, _) => {
                let source = self.globals.get(*name).and_then(|early| early.source.clone());
                (source.filter(Unfolding::is_worth_keeping), unfolding().filter(|_| may_inline))
            }
        };
        Knowledge {
            parameters: body.parameters().to_vec(),
            never_returns: self.globals.never_returns(inner),
            value: (is_data || may_inline && body.is_atom()).then(|| body.clone()),
            source,
            unfolding,
            twin: self.globals.get(*name).and_then(|early| early.twin),
            strictness: part.variable.and_then(|variable| strictness.signature(variable)).cloned(),
        }
    }
}

/// The definitions that the roots reach, in their order.
fn reachable(mut definitions: Vec<Definition>, roots: &[Global]) -> Vec<Definition> {
    let bodies: FxHashMap<Global, &Expr> = definitions.iter().map(|it| (it.name, &it.body)).collect();
    let mut reached = FxHashSet::default();
    let mut pending = roots.to_vec();
    while let Some(name) = pending.pop() {
        if let Some(body) = bodies.get(&name).filter(|_| reached.insert(name)) {
            body.for_each_global(&mut |global| pending.push(global));
        }
    }
    definitions.retain(|definition| reached.contains(&definition.name));
    definitions
}

/// A name for a definition that came out of the owner's group. No other owner gives the same.
fn new_name(owner: Global, hint: &str, counts: &mut FxHashMap<Global, usize>) -> Global {
    let count = counts.entry(owner).and_modify(|count| *count += 1).or_insert(1);
    let hint = hint.strip_prefix(owner.name.as_str()).unwrap_or(hint);
    let hint = hint.split(['@', '%']).next().unwrap_or_default();
    Global::new(owner.module, format!("{}%{count}{hint}", owner.name))
}
