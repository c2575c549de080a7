//! What the optimizer may assume, and which of its passes run.

use gmc_enriched::Dialect;
use gmc_source::Global;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Options {
    pub dialect: Dialect,
    /// Whether to check the invariants of core after every pass, and panic if one is broken.
    pub check: bool,
    /// One bit for each [`Pass`].
    enabled: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    /// `-O1`: the passes that leave a program about as large as it was.
    Cheap,
    /// `-O2`: every pass.
    Full,
}

/// A transformation that can be switched off. The simplifier's local rewrites always run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pass {
    Inlining,
    Contification,
    Specialization,
    Literals,
    StaticArguments,
    Fusion,
    ArityRaising,
    Saturation,
    Strictness,
    WorkerWrapper,
    CheapEagerness,
    DynamicEagerness,
    FloatIn,
    CommonSubexpressions,
    FullLaziness,
    CallPatterns,
    Peeling,
}

impl Pass {
    pub const ALL: [Pass; 17] = [
        Pass::Inlining,
        Pass::Contification,
        Pass::Specialization,
        Pass::Literals,
        Pass::StaticArguments,
        Pass::Fusion,
        Pass::ArityRaising,
        Pass::Saturation,
        Pass::Strictness,
        Pass::WorkerWrapper,
        Pass::CheapEagerness,
        Pass::DynamicEagerness,
        Pass::FloatIn,
        Pass::CommonSubexpressions,
        Pass::FullLaziness,
        Pass::CallPatterns,
        Pass::Peeling,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Pass::Inlining => "inlining",
            Pass::Contification => "contification",
            Pass::Specialization => "specialization",
            Pass::StaticArguments => "static-arguments",
            Pass::Literals => "literals",
            Pass::Fusion => "fusion",
            Pass::ArityRaising => "arity-raising",
            Pass::Saturation => "saturation",
            Pass::Strictness => "strictness",
            Pass::WorkerWrapper => "worker-wrapper",
            Pass::CheapEagerness => "cheap-eagerness",
            Pass::DynamicEagerness => "dynamic-eagerness",
            Pass::FloatIn => "float-in",
            Pass::CommonSubexpressions => "common-subexpressions",
            Pass::FullLaziness => "full-laziness",
            Pass::CallPatterns => "call-patterns",
            Pass::Peeling => "peeling",
        }
    }

    fn level(self) -> Level {
        match self {
            Pass::Specialization
            | Pass::StaticArguments
            | Pass::Fusion
            | Pass::Saturation
            | Pass::WorkerWrapper
            | Pass::DynamicEagerness
            | Pass::FullLaziness
            | Pass::CallPatterns
            | Pass::Peeling
            | Pass::CommonSubexpressions => Level::Full,
            _ => Level::Cheap,
        }
    }

    /// Without types, a value may be no function where one is expected, and the order of errors is fixed.
    fn needs_types(self) -> bool {
        !matches!(
            self,
            Pass::Inlining
                | Pass::Contification
                | Pass::StaticArguments
                | Pass::FloatIn
                | Pass::CommonSubexpressions
        )
    }

    fn bit(self) -> u32 {
        1 << self as u32
    }
}

impl Options {
    pub fn new(level: Level, dialect: Dialect) -> Options {
        let passes = Pass::ALL.into_iter().filter(|pass| level == Level::Full || pass.level() == level);
        Options { dialect, check: false, enabled: passes.map(Pass::bit).sum() }
    }

    #[must_use]
    pub fn without(self, pass: Pass) -> Options {
        Options { enabled: self.enabled & !pass.bit(), ..self }
    }

    pub fn runs(&self, pass: Pass) -> bool {
        self.enabled & pass.bit() != 0 && (self.dialect == Dialect::Typed || !pass.needs_types())
    }
}

/// The definitions that are used from outside.
#[derive(Debug, Clone, Copy)]
pub enum Roots<'a> {
    /// Every one: the results will serve as a library.
    All,
    /// A whole program's entry points.
    Only(&'a [Global]),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Phase {
    /// `foldr` and `build` stay as they are, for a caller to fuse.
    Early,
    /// The same, but the streams of vectors are taken apart. It begins the late sweep of a group that has any.
    Middle,
    Late,
}
