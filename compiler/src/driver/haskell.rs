//! Haskell's way into the enriched λ-calculus, and what surrounds `main`.

use gmachine_bytecode::Verified;
use gmc_enriched::{Builtin, Definition, Dialect, Expr, Role};
use gmc_frontend::{Build, File, RootPlan};
use gmc_source::{Diagnostic, Global, Sources, Span, global};

use super::modules::{Finder, compilation};
use super::{Goal, Input, Options, Rejection, Unit, bytecode};

/// A program whose modules have been found.
struct Planned<'a> {
    input: &'a Input,
    build: Build<Finder>,
    plan: RootPlan,
}

pub(super) fn translate(
    input: &Input,
    goal: Goal,
    options: &Options,
    sources: &mut Sources,
) -> Result<Unit, Rejection> {
    Planned::new(input, options)?.translate(goal, sources)
}

/// The optimizer sees the whole program, so its work cannot be kept module by module. Where there is a store,
/// the finished bytecode is kept instead, unless it came with warnings, which are to be shown again.
pub(super) fn compile(
    input: &Input,
    options: &Options,
    sources: &mut Sources,
) -> Result<(Verified, Vec<Diagnostic>), Rejection> {
    let (planned, packages) = (Planned::new(input, options)?, input.packages.as_deref());
    let place =
        packages.and_then(|packages| packages.store()).zip(planned.plan.key).map(|(store, source)| {
            let key = store.digest(&[&source, format!("{options:?}").as_bytes()]);
            (store, key)
        });
    if let Some(program) =
        place.as_ref().and_then(|(store, key)| gmachine_bytecode::read(&store.get(key)?).ok())
    {
        return Ok((program, Vec::new()));
    }
    let unit = planned.translate(Goal::Run, sources)?;
    let announce = |is_under_way| {
        if let Some(packages) = packages {
            packages.optimizing(is_under_way);
        }
    };
    announce(true);
    let program = bytecode(&unit, options);
    announce(false);
    if let (Some((store, key)), Ok(program), []) = (place, &program, &unit.warnings[..])
        && let Ok(bytes) = gmachine_bytecode::write(program)
    {
        store.put(&key, &bytes);
    }
    Ok((program?, unit.warnings))
}

impl Planned<'_> {
    fn new<'a>(input: &'a Input, options: &Options) -> Result<Planned<'a>, Rejection> {
        let mut build = compilation(input, options)?;
        input.check_size()?;
        let plan =
            build.plan_root(File { path: input.path.to_string_lossy().into(), bytes: input.bytes.clone() });
        Ok(Planned { input, build, plan })
    }

    fn translate(self, goal: Goal, sources: &mut Sources) -> Result<Unit, Rejection> {
        let Planned { input, mut build, plan } = self;
        let root = build.compile_plan(plan);
        *sources = std::mem::take(&mut build.sources);
        if let Some(packages) = &input.packages {
            packages.review(&mut build.diagnostics, sources);
        }
        let Some(root) = root else { return Err(build.diagnostics.into()) };
        let exports: Vec<_> = build.modules.iter().flat_map(|module| module.exports.clone()).collect();
        if root.main.is_none() && exports.is_empty() && goal == Goal::Run {
            let error = Diagnostic::error(
                Span::default(),
                format!("the module `{}` has no `main` to run", root.module.name()),
            );
            return Err(error
                .hint("define `main :: IO ()`, or use `gmc check` to check a library module")
                .into());
        }
        let roots: Vec<_> = exports.iter().map(|&(_, function)| function).chain(root.main).collect();
        let mut definitions = build.take_definitions(&roots);
        let entry = global!("", "$start");
        definitions.push(Definition { name: entry, body: start(root.main), role: Role::Plain });
        Ok(Unit {
            dialect: Dialect::Typed,
            definitions,
            entry,
            fault_handler: Some(global!("Base.Main", "faultHandler")),
            exports,
            warnings: build.diagnostics,
            is_open: root.main.is_none() && goal == Goal::Check,
        })
    }
}

/// `io.perform (runMain main)`, or `()` for a module that only exports to the host.
fn start(main: Option<Global>) -> Expr {
    let run = |main| Expr::Global(global!("Base.Main", "runMain")).apply([Expr::Global(main)]);
    main.map_or(Expr::Constructor(gmc_enriched::Constructor::unit()), |main| {
        Expr::Builtin(Builtin::Perform).apply([run(main)])
    })
}
