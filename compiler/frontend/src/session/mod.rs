//! The front end's part of an interactive session.
//!
//! Each input becomes one or more small modules, which see the imports so far and whatever the earlier
//! inputs declared. Nothing is ever compiled twice, so the values of earlier inputs stay evaluated.

mod query;
mod statement;

use gmc_enriched::Definition;
use gmc_names::{Interface, Origin, Resolution};
use gmc_source::{Diagnostic, Global, Sources, Span, Symbol};
use gmc_syntax::ast::{self, Declaration, Import, Input};
use gmc_syntax::{Extension, Extensions, File};
use gmc_types::Environment;

use crate::build::Build;
use crate::compile::{Job, Outcome, ParsedModule};
use crate::package::{Loader, Source};

pub struct Session<L> {
    build: Build<L>,
    extensions: Extensions,
    /// The imports that were typed at the prompt.
    imports: Vec<Import>,
    /// The library's modules whose full names qualify something in the latest input.
    mentioned: Vec<Symbol>,
    /// The module whose whole top level is in scope.
    loaded: Option<Loaded>,
    /// What the inputs so far have declared, in order.
    inputs: Vec<Interface>,
    /// How many modules have been made of inputs.
    modules: u32,
}

struct Loaded {
    name: Symbol,
    imports: Vec<Import>,
    declared: Interface,
}

/// An input without mistakes.
pub struct Step {
    /// A definition whose evaluation does what the input asks, and reports any exception.
    pub action: Option<Global>,
    /// It comes into scope by [`Session::commit`], once the action has succeeded.
    declared: Interface,
}

impl<L: Loader> Session<L> {
    pub fn new(build: Build<L>) -> Session<L> {
        let extensions = build.package.extensions.with(&[Extension::ExtendedDefaultRules]);
        let extensions = extensions.without(Extension::MonomorphismRestriction);
        Session {
            build,
            extensions,
            imports: Vec::new(),
            mentioned: Vec::new(),
            loaded: None,
            inputs: Vec::new(),
            modules: 0,
        }
    }

    /// Compiles a file, brings its whole top level into scope, and gives the name of its module.
    pub fn load(&mut self, file: &File) -> Option<Symbol> {
        let (module, plan) = self
            .build
            .plan(|planner, package| planner.file(Source { file: file.clone(), package: package.clone() }));
        self.build.carry_out(plan);
        let module = module?;
        let (name, declared) = (module.id.name(), self.build.compile(&module)?.declared.clone());
        if !self.build.keep_promises() {
            return None;
        }
        let imports = module.imports.into_iter().map(|(import, _)| import).collect();
        self.loaded = Some(Loaded { name, imports, declared });
        Some(name)
    }

    /// Takes over the extensions of another session, and its imports of the library.
    pub fn inherit(&mut self, earlier: &Session<L>) {
        self.extensions = earlier.extensions;
        let is_library = |import: &&Import| self.build.loader.interface(&import.module).is_some();
        self.imports = earlier.imports.iter().filter(is_library).cloned().collect();
    }

    /// Switches an extension for the inputs to come, or says why it cannot.
    pub fn switch(&mut self, extension: &str) -> Result<(), String> {
        self.extensions.switch(extension)
    }

    pub fn forget_imports(&mut self, is_unwanted: impl Fn(&str) -> bool) {
        self.imports.retain(|import| !is_unwanted(&import.module));
    }

    /// Compiles imports, declarations, an expression or `pattern <- action`.
    pub fn input(&mut self, text: &str) -> Option<Step> {
        match self.parse(text, gmc_syntax::parse_input)? {
            Input::Expression(term) => self.evaluate(term),
            Input::Bind(pattern, action) => self.bind(pattern, action),
            Input::Declarations(imports, declarations) => {
                let before = self.imports.len();
                self.imports.extend(imports);
                let declared = self.declare(declarations, &[], self.extensions);
                if declared.is_none() {
                    self.imports.truncate(before);
                }
                Some(Step { action: None, declared: declared? })
            }
        }
    }

    /// Brings what a step declares into scope, and gives the signatures of its variables.
    pub fn commit(&mut self, step: Step) -> Vec<String> {
        let variables = step.declared.entities.iter().filter(|entity| entity.parent.is_none());
        let signatures = variables.filter_map(|entity| self.signature(entity)).collect();
        self.inputs.push(step.declared);
        signatures
    }

    /// The definitions that have been compiled since the last call, and the stored ones that they reach.
    pub fn take_definitions(&mut self) -> Vec<Definition> {
        self.build.take_definitions(&[])
    }

    /// The errors and warnings since the last call, and the text that they point into.
    pub fn take_diagnostics(&mut self) -> (Vec<Diagnostic>, &Sources) {
        (std::mem::take(&mut self.build.diagnostics), &self.build.sources)
    }

    fn parse<T>(
        &mut self,
        text: &str,
        parse: fn(&File, Extensions, &mut Sources) -> Result<T, Vec<Diagnostic>>,
    ) -> Option<T> {
        let modules = self.modules().into_iter().filter(|module| text.contains(&format!("{module}.")));
        self.mentioned = modules.map(Symbol::from).collect();
        let file = File { path: "<interactive>".into(), bytes: text.into() };
        let parsed = parse(&file, self.extensions, &mut self.build.sources);
        self.build.accept(parsed)
    }

    /// Compiles declarations that may use `temporaries` too, without bringing them into scope.
    fn declare(
        &mut self,
        declarations: Vec<Declaration>,
        temporaries: &[&Interface],
        extensions: Extensions,
    ) -> Option<Interface> {
        let (module, resolution) = self.resolve(declarations, temporaries, extensions)?;
        self.check(&module, resolution)
    }

    fn resolve(
        &mut self,
        declarations: Vec<Declaration>,
        temporaries: &[&Interface],
        extensions: Extensions,
    ) -> Option<(ParsedModule, Resolution)> {
        let mut module = ast::Module { declarations, extensions, ..self.empty_module() };
        module.imports.push(statement::support_import());
        let module = self.follow(module)?;
        let resolution = self.stage(&module, temporaries, |job| job.resolve())?;
        Some((module, resolution))
    }

    /// Gives what the module declares.
    fn check(&mut self, module: &ParsedModule, resolution: Resolution) -> Option<Interface> {
        let compiled = self.stage(module, &[], |job| job.check(resolution))?;
        Some(self.build.keep(compiled).declared.clone())
    }

    /// Compiles what the module of an input imports.
    fn follow(&mut self, module: ast::Module) -> Option<ParsedModule> {
        self.build.follow(|planner, package| planner.module(module, package))
    }

    /// Runs a stage on the module of an input, which sees the earlier inputs and every instance so far.
    fn stage<T>(
        &mut self,
        module: &ParsedModule,
        temporaries: &[&Interface],
        stage: impl FnOnce(&Job) -> Outcome<T>,
    ) -> Option<T> {
        let loaded = self.loaded.iter().map(|loaded| &loaded.declared);
        let earlier: Vec<_> = loaded.chain(&self.inputs).chain(temporaries.iter().copied()).collect();
        let outcome = self.build.with_job(module, self.environment(), |job| {
            let mut job = job;
            job.origin = Origin::Prompt(&earlier);
            stage(&job)
        })?;
        self.build.accept(outcome)
    }

    fn environment(&self) -> &Environment {
        self.build.interfaces.everything()
    }

    fn empty_module(&mut self) -> ast::Module {
        self.modules += 1;
        let inherited = self.loaded.iter().flat_map(|loaded| &loaded.imports);
        let mut imports: Vec<Import> = inherited.chain(&self.imports).cloned().collect();
        for &module in &self.mentioned {
            // An import of the Prelude would take the place of the implicit one.
            if module != "Prelude" && imports.iter().all(|import| import.alias != Some(module)) {
                imports.push(qualified_import(module, module));
            }
        }
        ast::Module {
            span: Span::default(),
            name: Some(format!("Interactive#{}", self.modules).into()),
            extensions: self.extensions,
            exports: None,
            imports,
            declarations: Vec::new(),
        }
    }
}

fn qualified_import(module: Symbol, alias: Symbol) -> Import {
    Import {
        span: Span::default(),
        module,
        package: None,
        is_source: false,
        is_qualified: true,
        alias: Some(alias),
        is_hiding: false,
        items: None,
    }
}
