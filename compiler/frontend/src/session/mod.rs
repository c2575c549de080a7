//! The front end's part of an interactive session.
//!
//! Each input becomes one or more small modules, which see the imports so far and whatever the earlier
//! inputs declared. Nothing is ever compiled twice, so the values of earlier inputs stay evaluated.

mod query;
mod statement;

use gmc_enriched::Definition;
use gmc_names::{Interface, Origin, Resolution};
use gmc_source::{Diagnostic, Global, Sources, Span, Symbol, symbol};
use gmc_syntax::ast::{self, Declaration, Import, Input};
use gmc_syntax::{Extension, Extensions, File};

use crate::chase::imports_of;
use crate::{Compilation, Loader};

pub struct Session<L> {
    compilation: Compilation<L>,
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
    pub fn new(compilation: Compilation<L>) -> Session<L> {
        let extensions = compilation.extensions.with(&[Extension::ExtendedDefaultRules]);
        let extensions = extensions.without(Extension::MonomorphismRestriction);
        Session {
            compilation,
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
        let module = self.compilation.parse(file)?;
        let compiled = self.compilation.compile(&module, Origin::Imported)?;
        let name = module.name.unwrap_or(symbol!("Main"));
        self.compilation.found.insert(name, Some(compiled.exports));
        self.loaded = Some(Loaded { name, imports: imports_of(&module), declared: compiled.declared });
        Some(name)
    }

    /// Takes over the extensions of another session, and its imports of the library.
    pub fn inherit(&mut self, earlier: &Session<L>) {
        self.extensions = earlier.extensions;
        let is_library = |import: &&Import| self.compilation.loader.interface(&import.module).is_some();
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

    /// The definitions that have been compiled since the last call.
    pub fn take_definitions(&mut self) -> Vec<Definition> {
        self.compilation.modules.drain(..).flat_map(|module| module.definitions).collect()
    }

    /// The errors and warnings since the last call, and the text that they point into.
    pub fn take_diagnostics(&mut self) -> (Vec<Diagnostic>, &Sources) {
        // A module with mistakes may be mended before it is imported again.
        self.compilation.found.retain(|_, found| found.is_some());
        (std::mem::take(&mut self.compilation.diagnostics), &self.compilation.sources)
    }

    fn parse<T>(
        &mut self,
        text: &str,
        parse: fn(&File, Extensions, &mut Sources) -> Result<T, Vec<Diagnostic>>,
    ) -> Option<T> {
        let modules = self.modules().into_iter().filter(|module| text.contains(&format!("{module}.")));
        self.mentioned = modules.map(Symbol::from).collect();
        let file = File { path: "<interactive>".into(), bytes: text.into() };
        let parsed = parse(&file, self.extensions, &mut self.compilation.sources);
        self.compilation.accept(parsed)
    }

    /// Compiles declarations that may use `temporaries` too, without bringing them into scope.
    fn declare(
        &mut self,
        declarations: Vec<Declaration>,
        temporaries: &[&Interface],
        extensions: Extensions,
    ) -> Option<Interface> {
        let (module, resolution) = self.resolve(declarations, temporaries, extensions)?;
        Some(self.compilation.check(&module, resolution)?.declared)
    }

    fn resolve(
        &mut self,
        declarations: Vec<Declaration>,
        temporaries: &[&Interface],
        extensions: Extensions,
    ) -> Option<(ast::Module, Resolution)> {
        let mut module = ast::Module { declarations, extensions, ..self.empty_module() };
        module.imports.push(statement::support_import());
        let earlier = [&earlier(&self.loaded, &self.inputs), temporaries].concat();
        let resolution = self.compilation.resolve(&module, Origin::Prompt(&earlier))?;
        Some((module, resolution))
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
        is_qualified: true,
        alias: Some(alias),
        is_hiding: false,
        items: None,
    }
}

/// The declarations that are in scope, those that hide others last.
fn earlier<'a>(loaded: &'a Option<Loaded>, inputs: &'a [Interface]) -> Vec<&'a Interface> {
    loaded.iter().map(|loaded| &loaded.declared).chain(inputs).collect()
}
