//! Generators and shrinkers of programs for `gmc fuzz`.
//!
//! Each language has a grammar of typed templates, in `grammars/`. A program is a tree of template
//! instances, so it is well typed and well scoped as generated, and stays so as it shrinks. Every
//! recursion in a template is bounded.
//!
//! ```
//! use gmc_fuzz::{Language, Program};
//!
//! let program = Program::from_seed(Language::Haskell, 7);
//! assert!(program.to_string().contains("main"));
//! ```

mod generate;
mod grammar;
mod shrink;
mod term;
mod types;

use std::fmt;
use std::sync::LazyLock;

use quickcheck::{Arbitrary, Gen};

use crate::grammar::Grammar;
use crate::term::Term;

/// Roughly the most template instances in a program made from a seed. Seeds take these in turn.
const SIZES: [usize; 8] = [160, 20, 50, 30, 80, 20, 40, 30];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// The enriched λ-calculus, in the `.lam` notation.
    Lambda,
    Haskell,
}

/// A generated program, which displays as its source text.
#[derive(Clone)]
pub struct Program {
    language: Language,
    term: Term,
}

impl Language {
    /// The extension of its source files.
    pub fn extension(self) -> &'static str {
        match self {
            Language::Lambda => "lam",
            Language::Haskell => "hs",
        }
    }

    fn grammar(self) -> &'static Grammar {
        static LAMBDA: LazyLock<Grammar> =
            LazyLock::new(|| Grammar::parse(include_str!("../grammars/lambda.rules")));
        static HASKELL: LazyLock<Grammar> =
            LazyLock::new(|| Grammar::parse(include_str!("../grammars/haskell.rules")));
        match self {
            Language::Lambda => &LAMBDA,
            Language::Haskell => &HASKELL,
        }
    }
}

impl Program {
    /// The same seed gives the same program.
    pub fn from_seed(language: Language, seed: u64) -> Program {
        let size = SIZES[seed as usize % SIZES.len()];
        Program::generate(language, &mut Gen::from_size_and_seed(size, seed))
    }

    pub fn language(&self) -> Language {
        self.language
    }

    /// Shrinks the program for as long as a smaller one still has the property.
    pub fn minimize(mut self, mut has_property: impl FnMut(&Program) -> bool) -> Program {
        while let Some(smaller) = self.shrink().find(&mut has_property) {
            self = smaller;
        }
        self
    }

    fn generate(language: Language, random: &mut Gen) -> Program {
        Program { language, term: generate::program(language.grammar(), random) }
    }
}

impl Arbitrary for Program {
    fn arbitrary(random: &mut Gen) -> Program {
        let language = if bool::arbitrary(random) { Language::Lambda } else { Language::Haskell };
        Program::generate(language, random)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Program>> {
        let language = self.language;
        Box::new(
            shrink::smaller(language.grammar(), self.term.clone())
                .map(move |term| Program { language, term }),
        )
    }
}

impl fmt::Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.language.grammar().with_preambles(self.term.to_string()))
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_seed_decides_the_program() {
        for language in [Language::Lambda, Language::Haskell] {
            let source = |seed| Program::from_seed(language, seed).to_string();
            assert_eq!(source(1), source(1));
            assert_ne!(source(1), source(2));
        }
    }

    #[test]
    fn shrinking_keeps_the_property_and_little_else() {
        let multiplies = |program: &Program| program.to_string().contains("(* ");
        let is_large = |program: &Program| program.to_string().len() > 1000;
        let programs = (0..).map(|seed| Program::from_seed(Language::Lambda, seed));
        for program in programs.filter(multiplies).filter(is_large).take(5) {
            let half = program.to_string().len() / 2;
            let smallest = program.minimize(multiplies);
            assert!(multiplies(&smallest) && smallest.to_string().len() < half, "{smallest}");
        }
    }
}
