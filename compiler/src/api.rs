//! The compiler as a Rust library.

use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;

use gmc_source::work::{self, Exhausted};
use gmc_source::{Sources, Span};

use crate::driver::{self, Input, Level, Options, Rejection};

/// Compiles source to the bytes of a `.gmb` file. It reads no file unless it is given a folder.
///
/// ```
/// let compiler = gmachine::Compiler::new().module("Answer", "module Answer where\nanswer = 42");
/// assert!(compiler.compile("Main.hs", "import Answer\nmain = print answer").is_ok());
///
/// let error = compiler.compile("Main.hs", "main = print anser").unwrap_err();
/// let first = &error.diagnostics[0];
/// assert_eq!((first.file.as_str(), first.start), ("Main.hs", (1, 14)));
/// assert!(first.message.contains("anser"));
/// ```
#[derive(Debug, Default, Clone)]
pub struct Compiler {
    options: Options,
    fuel: Option<u64>,
}

/// A program that compiled.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Compiled {
    /// What a `.gmb` file holds.
    pub bytes: Vec<u8>,
    pub warnings: Vec<Diagnostic>,
    /// The work that it took, in the units of [`Compiler::fuel`].
    pub fuel: u64,
}

/// Why a program did not compile. It displays as `gmc` would print it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CompileError {
    /// Errors, of which there is at least one, and then warnings.
    pub diagnostics: Vec<Diagnostic>,
    pub kind: CompileErrorKind,
}

/// Whose fault it is that a program did not compile.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompileErrorKind {
    /// The program has a mistake.
    Source,
    /// It needs more than [`Compiler::fuel`] allows, or more stack than the system gives.
    Limit,
    /// The compiler has a bug.
    Internal,
}

/// An error or a warning. It displays with an excerpt of the source.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub is_error: bool,
    /// What is wrong, in a line.
    pub message: String,
    pub file: String,
    /// The line and column of the first character, both from 1.
    pub start: (u32, u32),
    /// The line and column just after the last character.
    pub end: (u32, u32),
    /// Explanations and hints.
    pub notes: Vec<String>,
    rendered: String,
}

impl Compiler {
    /// A compiler with every optimization and no warnings, like `gmc build`.
    pub fn new() -> Compiler {
        Compiler::default()
    }

    /// As `-O`.
    #[must_use]
    pub fn level(mut self, level: Level) -> Compiler {
        self.options.level = level;
        self
    }

    /// As `-W`.
    #[must_use]
    pub fn warnings(mut self, wanted: bool) -> Compiler {
        self.options.warnings = wanted;
        self
    }

    /// As `--compile-fuel`: bounds the compiler's work, and with it its time and memory. The same program
    /// and options always take the same amount. The limit unwinds, so it needs `panic = "unwind"`.
    ///
    /// ```
    /// use gmachine::{CompileErrorKind, Compiler};
    ///
    /// let compile = |compiler: Compiler| compiler.compile("a.lam", "+ 1 2");
    /// let needed = compile(Compiler::new()).unwrap().fuel;
    /// assert!(compile(Compiler::new().fuel(needed)).is_ok());
    /// assert_eq!(compile(Compiler::new().fuel(needed - 1)).unwrap_err().kind, CompileErrorKind::Limit);
    /// ```
    #[must_use]
    pub fn fuel(mut self, units: u64) -> Compiler {
        self.fuel = Some(units);
        self
    }

    /// Supplies the source of a module that programs may import.
    #[must_use]
    pub fn module(mut self, name: &str, source: impl Into<Vec<u8>>) -> Compiler {
        self.options.modules.given.insert(name.to_owned(), source.into());
        self
    }

    /// Lets the compiler read imported modules and included files from a folder, as `-i` does.
    #[must_use]
    pub fn search_folder(mut self, folder: impl Into<PathBuf>) -> Compiler {
        self.options.modules.search_path.push(folder.into());
        self
    }

    /// Compiles one program. `file` names it in messages, and its extension says which language it is in.
    pub fn compile(&self, file: &str, source: impl Into<Vec<u8>>) -> Result<Compiled, CompileError> {
        let source = source.into();
        let limited = || work::limited(self.fuel.unwrap_or(u64::MAX), || self.run_stages(file, source));
        // A bug in the compiler must not take the host down with it.
        let (kind, message) =
            match panic::catch_unwind(AssertUnwindSafe(|| gmc_source::on_deep_stack(limited))) {
                Ok(Ok(Ok((compiled, fuel)))) => {
                    return compiled.map(|(bytes, warnings)| Compiled { bytes, warnings, fuel });
                }
                Ok(Ok(Err(exhausted))) => (CompileErrorKind::Limit, describe_limit(exhausted).to_owned()),
                Ok(Err(error)) => {
                    (CompileErrorKind::Limit, format!("cannot start the compiler's thread: {error}"))
                }
                Err(_) => (CompileErrorKind::Internal, "an internal error stopped the compiler".to_owned()),
            };
        Err(CompileError { diagnostics: vec![Diagnostic::about_whole(file, message)], kind })
    }

    /// Gives the bytes of the file, and the warnings.
    fn run_stages(&self, file: &str, source: Vec<u8>) -> Result<(Vec<u8>, Vec<Diagnostic>), CompileError> {
        let mistakes = |diagnostics| CompileError { diagnostics, kind: CompileErrorKind::Source };
        let whole = |message| mistakes(vec![Diagnostic::about_whole(file, message)]);
        let input = Input::new(file, source).map_err(whole)?;
        let mut sources = Sources::default();
        let compiled = driver::compile(&input, &self.options, &mut sources);
        let placed =
            |diagnostics: Vec<_>| diagnostics.iter().map(|each| Diagnostic::new(each, &sources)).collect();
        match compiled {
            Ok((program, warnings)) => {
                let bytes = gmachine_bytecode::write(&program).map_err(|error| whole(error.to_string()))?;
                Ok((bytes, placed(warnings)))
            }
            Err(Rejection::Diagnostics(diagnostics)) => Err(mistakes(placed(diagnostics))),
            Err(Rejection::Whole(message)) => Err(whole(message)),
        }
    }
}

pub(crate) fn describe_limit(exhausted: Exhausted) -> &'static str {
    match exhausted {
        Exhausted::Allowance => "the compiler ran out of fuel",
        Exhausted::Stack => "the source nests too deeply for the stack that the system allows the compiler",
    }
}

impl Diagnostic {
    pub(crate) fn new(diagnostic: &gmc_source::Diagnostic, sources: &Sources) -> Diagnostic {
        let Span { file, start, end } = diagnostic.span();
        let [start, end] =
            [start, end].map(|offset| sources[file].position(offset)).map(|at| (at.line, at.column));
        let label = diagnostic.labels.iter().take(1).map(|label| &label.text).filter(|text| !text.is_empty());
        Diagnostic {
            is_error: diagnostic.is_error(),
            message: diagnostic.title.clone(),
            file: sources[file].path.clone(),
            start,
            end,
            notes: label.chain(&diagnostic.notes).chain(&diagnostic.hints).cloned().collect(),
            rendered: gmc_source::render(diagnostic, sources, false),
        }
    }

    pub(crate) fn about_whole(file: &str, message: String) -> Diagnostic {
        let (file, rendered) = (file.to_owned(), format!("error: {message}"));
        Diagnostic { is_error: true, message, file, start: (1, 1), end: (1, 1), notes: Vec::new(), rendered }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

impl fmt::Display for CompileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self.diagnostics.iter().map(|each| each.rendered.as_str()).collect::<Vec<_>>().join("\n\n"),
        )
    }
}

impl std::error::Error for CompileError {}
