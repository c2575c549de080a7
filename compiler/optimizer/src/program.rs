//! Takes a program through the passes: specialization, and then two sweeps over its recursive groups,
//! each after the groups that it uses.
//!
//! The early sweep inlines and fuses, and records source code for callers to do the same. Many
//! definitions are then no longer used. The late sweep finishes the rest.

use std::sync::Arc;

use gmc_core::{
    Component, Definition, Expr, Name, Step, Var, components, definition_components, split_letrec,
};
use gmc_enriched::{Primitive, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::forms::as_call;
use crate::group::{Group, Member, Recursion, Unpacked};
use crate::knowledge::{Globals, Knowledge, Library, Optimized};
use crate::options::{Options, Pass, Phase, Roots};
use crate::pipeline::Pipeline;
use crate::strictness::Strictness;
use crate::unfolding::{MAX_SIZE, Unfolding, size_within};
use crate::{call_arity, eagerness, finish, literals, saturate, sorts, specialize, static_arguments};

/// Code that is inlined into its one caller is optimized again with it, and again with that one's caller.
/// This bounds how often.
const MAX_CHAIN_LENGTH: usize = 10;

pub(crate) fn optimize(
    sources: Vec<Definition>,
    roots: Roots,
    library: &dyn Library,
    options: &Options,
) -> Vec<Optimized> {
    let specializes = options.runs(Pass::Specialization);
    let names = |definitions: &[Definition]| match roots {
        Roots::All => definitions.iter().map(|definition| definition.name).collect(),
        Roots::Only(roots) => roots.iter().copied().map(Name::from).collect::<Vec<_>>(),
    };
    let (mut definitions, templates) = match roots {
        _ if !specializes => (sources, Vec::new()),
        Roots::Only(_) => (specialize::specialize(&sources, &names(&sources), library), Vec::new()),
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
        run_once: FxHashSet::default(),
        counts: FxHashMap::default(),
    };
    for phase in [Phase::Early, Phase::Late] {
        program.roots = names(&definitions);
        definitions = reachable(definitions, &program.roots, &|name| program.twin(name));
        if is_whole && options.runs(Pass::ArityRaising) {
            // It drops dead lets, which may hold the last mention of a definition.
            definitions = program.expand_calls(definitions);
            definitions = reachable(definitions, &program.roots, &|name| program.twin(name));
        }
        definitions = program.sweep(definitions, phase);
    }

    let finished = if is_whole { reachable(definitions, &program.roots, &|_| None) } else { definitions };
    let finished = finished.into_iter().map(|mut definition| {
        if options.runs(Pass::DynamicEagerness) {
            eagerness::speculate_if_evaluated(&mut definition.body, &program.globals);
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
    roots: Vec<Name>,
    /// The definitions that are called at most once as the program runs.
    run_once: FxHashSet<Name>,
    /// How many new definitions have been named after each.
    counts: FxHashMap<Name, u32>,
}

impl Program<'_> {
    /// The twin of a definition. A call may yet be sent there, so it must live as long, and come first.
    fn twin(&self, name: Name) -> Option<Name> {
        self.globals.twin(name, usize::MAX)
    }

    /// Finds call arities over the whole program, where every call of a definition can be seen.
    fn expand_calls(&self, definitions: Vec<Definition>) -> Vec<Definition> {
        if definitions.is_empty() {
            return definitions;
        }
        let all: Vec<Name> = definitions.iter().map(|definition| definition.name).collect();
        let order: FxHashMap<Name, usize> = all.iter().copied().zip(0..).collect();
        let mut group = Group::pack(
            definitions.into_iter().map(|definition| Member { definition, is_exported: true }).collect(),
        );
        let variables: Vec<Var> = group.spine().into_iter().map(|(variable, _)| variable).collect();
        let roots: Vec<Var> =
            self.roots.iter().filter_map(|root| Some(variables[*order.get(root)?])).collect();
        let names = variables.into_iter().zip(all).collect();
        if let Expr::Letrec(bindings, exports) = group.body.take() {
            group.body = split_letrec(bindings, *exports);
        }
        call_arity::expand_program(&mut group, &self.globals, &roots, &names);
        let parts = group.unpack(|owner, _| owner);
        let mut definitions: Vec<Definition> = parts.into_iter().map(|part| part.definition).collect();
        definitions.sort_by_key(|definition| order[&definition.name]);
        definitions
    }

    fn sweep(&mut self, definitions: Vec<Definition>, phase: Phase) -> Vec<Definition> {
        let uses = self.uses(&definitions);
        let components = components(&uses);
        let mentions = self.mentions(&definitions, &uses, &components);
        if phase == Phase::Late && self.is_whole {
            self.run_once = run_once(&definitions, &uses, &self.roots);
        }
        let mut definitions: Vec<Option<Definition>> = definitions.into_iter().map(Some).collect();
        let mut swept = Vec::new();
        for component in components {
            let members = component.members.iter().filter_map(|&index| {
                // Late, a caller may still inline source code that mentions any member.
                let is_exported = mentions[index] > 0 || phase == Phase::Late;
                Some(Member { definition: definitions[index].take()?, is_exported })
            });
            let members: Vec<Member> = members.collect();
            let single_use = Some(members[0].definition.name)
                .filter(|_| self.is_whole && !component.recursive && mentions[component.members[0]] == 1);
            let mut finished = self.optimize_group(members, phase, false);
            let chain_length = self.globals.take_chain_length();
            if phase == Phase::Early {
                let offered = finished.iter().find(|definition| Some(definition.name) == single_use);
                if !offered.is_some_and(|definition| self.offer(definition, chain_length)) {
                    self.add_twins(&mut finished, component.recursive);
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
        // The library's authors float what they mean to, and a program should not carry more of it.
        let is_library = !self.is_whole && group.name.source.module.is_library();
        let options = &if is_library { self.options.without(Pass::FullLaziness) } else { *self.options };
        let runs_once = self.run_once.contains(&group.name);
        let strictness =
            Pipeline { group: &mut group, globals: &self.globals, options, phase, runs_once }.run();
        let mut parts = group.unpack(|owner, variable| {
            let number = *self.counts.entry(owner).and_modify(|count| *count += 1).or_insert(1);
            owner.then(Step::Floated { number, local: variable.name })
        });
        for part in &mut parts {
            if is_in_cycle {
                part.recursion = Recursion::Breaker;
            }
            let mut knowledge = self.describe(part, &strictness, phase);
            if self.options.runs(Pass::ArityRaising) {
                knowledge.usages = call_arity::parameter_usages(&mut part.definition, &self.globals);
            }
            self.globals.insert(part.definition.name, knowledge);
        }
        parts.into_iter().map(|part| part.definition).collect()
    }

    /// Adds the saturated twins of a group's definitions.
    ///
    /// The recursive calls in a twin show their arguments only once it has been simplified. So each twin
    /// is first optimized alone. Then its calls are redirected, and the twins are optimized together.
    fn add_twins(&mut self, definitions: &mut Vec<Definition>, is_recursive: bool) {
        let mut twins = Vec::new();
        // A function that ends in a call of another may need a twin only once that has one.
        for _ in 0..if self.options.runs(Pass::Saturation) { 1 + usize::from(is_recursive) } else { 0 } {
            for original in definitions.iter() {
                let Some(known) = self.globals.get(original.name).filter(|known| known.twin.is_none()) else {
                    continue;
                };
                if let Some(definition) = saturate::twin_definition(original, &self.globals) {
                    let knowledge = Knowledge { twin: Some(definition.name), ..Knowledge::clone(&known) };
                    let member = Member { definition, is_exported: true };
                    twins.extend(self.optimize_group(vec![member], Phase::Early, is_recursive));
                    self.globals.insert(original.name, knowledge);
                }
            }
        }
        if twins.is_empty() || !is_recursive {
            return definitions.extend(twins);
        }
        for definition in definitions.iter_mut().chain(&mut twins) {
            saturate::redirect_to_twins(&mut definition.body, &self.globals);
        }
        let originals: FxHashSet<Name> = definitions.iter().map(|definition| definition.name).collect();
        let components = definition_components(&twins);
        let mut twins: Vec<Option<Definition>> = twins.into_iter().map(Some).collect();
        for component in components {
            let mut is_in_cycle = false;
            let members =
                component.members.iter().filter_map(|&index| twins[index].take()).map(|definition| {
                    definition.body.for_each_global(&mut |global| is_in_cycle |= originals.contains(&global));
                    Member { definition, is_exported: true }
                });
            let members = members.collect();
            definitions.extend(self.optimize_group(members, Phase::Early, is_in_cycle));
        }
    }

    /// For each definition, the indices of those that it mentions, once for each mention.
    fn uses(&self, definitions: &[Definition]) -> Vec<Vec<usize>> {
        let index: FxHashMap<Name, usize> =
            definitions.iter().map(|definition| definition.name).zip(0..).collect();
        let uses = definitions.iter().map(|definition| {
            let mut used = Vec::new();
            definition.body.for_each_global(&mut |global| used.extend(index.get(&global)));
            used.extend(self.twin(definition.name).and_then(|twin| index.get(&twin)));
            used
        });
        uses.collect()
    }

    /// How often each definition is mentioned outside its component. A root may be used any number of times.
    fn mentions(
        &self,
        definitions: &[Definition],
        uses: &[Vec<usize>],
        components: &[Component],
    ) -> Vec<usize> {
        let roots: FxHashSet<Name> = self.roots.iter().copied().collect();
        let mut mentions: Vec<usize> = definitions
            .iter()
            .map(|definition| if roots.contains(&definition.name) { 2 } else { 0 })
            .collect();
        for Component { members, .. } in components {
            for &used in members.iter().flat_map(|&user| &uses[user]) {
                mentions[used] += usize::from(members.binary_search(&used).is_err());
            }
        }
        mentions
    }

    /// Lets the one place that mentions the definition inline it. Gives whether it may.
    fn offer(&mut self, definition: &Definition, chain_length: usize) -> bool {
        let Expr::Lambda(_, body) = &definition.body else { return false };
        let may_inline = definition.role != Role::NoInline
            && chain_length < MAX_CHAIN_LENGTH
            && size_within(body, MAX_SIZE).is_some();
        if may_inline {
            self.globals.offer_single_use(definition.name, definition.body.clone(), chain_length);
        }
        may_inline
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
            (Phase::Early | Phase::Middle, _) => (None, None),
            (Phase::Late, _) => {
                let source = self.globals.get(*name).and_then(|early| early.source.clone());
                (source.filter(Unfolding::is_worth_keeping), unfolding().filter(|_| may_inline))
            }
        };
        Knowledge {
            parameters: body.parameters().to_vec(),
            usages: Vec::new(),
            sorts: if phase == Phase::Late {
                sorts::signature(&part.definition, &self.globals)
            } else {
                Vec::new()
            },
            never_returns: self.globals.never_returns(inner),
            value: (is_data || may_inline && body.is_atom()).then(|| body.clone()),
            source,
            unfolding,
            twin: self.globals.get(*name).and_then(|early| early.twin),
            strictness: part.variable.and_then(|variable| strictness.signature(variable)).cloned(),
        }
    }
}

/// The roots that are no functions, and the functions whose only mention is a call that one of those makes
/// once. `uses` has the indices of what each definition mentions.
fn run_once(definitions: &[Definition], uses: &[Vec<usize>], roots: &[Name]) -> FxHashSet<Name> {
    fn calls(expr: &Expr, found: &mut Vec<Name>) {
        match expr {
            Expr::Lambda(..) => {}
            Expr::Join(join) if join.recursive => {}
            Expr::Primitive(Primitive::ExceptionCatch, operands, _) => match &operands[0] {
                Expr::Lambda(_, body) => calls(body, found),
                action => calls(action, found),
            },
            _ => {
                if let (Expr::Global(callee), [.., Expr::Var(Var { is_world: true, .. })]) = as_call(expr) {
                    found.push(*callee);
                }
                expr.for_each_child(&mut |child| calls(child, found));
            }
        }
    }
    let mut mentions = vec![0; definitions.len()];
    for &used in uses.iter().flatten() {
        mentions[used] += 1;
    }
    let by_name: FxHashMap<Name, (&Expr, usize)> =
        definitions.iter().zip(mentions).map(|(it, mentions)| (it.name, (&it.body, mentions))).collect();
    let is_entry = |root: &Name| by_name.get(root).is_some_and(|(body, _)| body.parameters().is_empty());
    let (mut pending, mut found): (Vec<Name>, _) =
        (roots.iter().copied().filter(is_entry).collect(), FxHashSet::default());
    while let Some(name) = pending.pop() {
        if let Some(&(body, 0 | 1)) = by_name.get(&name)
            && found.insert(name)
        {
            calls(if let Expr::Lambda(_, inner) = body { inner } else { body }, &mut pending);
        }
    }
    found
}

/// The definitions that the roots reach, in their order.
fn reachable(
    mut definitions: Vec<Definition>,
    roots: &[Name],
    twin: &dyn Fn(Name) -> Option<Name>,
) -> Vec<Definition> {
    let bodies: FxHashMap<Name, &Expr> = definitions.iter().map(|it| (it.name, &it.body)).collect();
    let mut reached = FxHashSet::default();
    let mut pending = roots.to_vec();
    while let Some(name) = pending.pop() {
        if let Some(body) = bodies.get(&name).filter(|_| reached.insert(name)) {
            body.for_each_global(&mut |global| pending.push(global));
            pending.extend(twin(name));
        }
    }
    definitions.retain(|definition| reached.contains(&definition.name));
    definitions
}
