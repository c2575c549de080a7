//! Language extensions: those that can be switched, those that need no switch, and those that gmc lacks.

use gmc_source::{Diagnostic, Span, closest};

macro_rules! extensions {
    (supported { $($extension:ident $(= $name:literal)?),* $(,)? } lacking { $($lacking:ident),* $(,)? }) => {
        /// An extension that changes what gmc does, if only by making it refuse some syntax.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Extension { $($extension,)* $($lacking),* }

        impl Extension {
            const ALL: &[Extension] = &[$(Extension::$extension,)* $(Extension::$lacking),*];
            const LACKING: &[Extension] = &[$(Extension::$lacking),*];

            /// Its name in a `LANGUAGE` pragma.
            pub fn name(self) -> &'static str {
                match self {
                    $(Extension::$extension => [$($name,)? stringify!($extension)][0],)*
                    $(Extension::$lacking => stringify!($lacking),)*
                }
            }
        }
    };
}

extensions! {
    supported {
        AllowAmbiguousTypes, BlockArguments, Cpp = "CPP", DataKinds, DefaultSignatures, DeriveAnyClass,
        DerivingStrategies, DerivingVia, DuplicateRecordFields, ExtendedDefaultRules, FieldSelectors,
        FunctionalDependencies, ImplicitPrelude, IncoherentInstances, LambdaCase, MagicHash,
        MonadComprehensions, MonoLocalBinds, MonomorphismRestriction, MultiWayIf, MultilineStrings,
        NPlusKPatterns, NegativeLiterals, NumDecimals, OverlappingInstances, OverloadedStrings,
        ParallelListComp, PartialTypeSignatures, PatternSynonyms, QualifiedDo, RecordWildCards, RecursiveDo,
        ScopedTypeVariables, StarIsType, Strict, StrictData, TypeFamilies, UnicodeSyntax, ViewPatterns,
        UnboxedSums, UnboxedTuples,
        ImplicitParams, ImpredicativeTypes, NamedWildCards, OverloadedLabels, OverloadedRecordDot, PolyKinds,
        QuantifiedConstraints, TypeAbstractions, TypeData, TypeFamilyDependencies, UndecidableSuperClasses,
        ApplicativeDo, Arrows, LexicalNegation, LinearTypes, OverloadedLists, RebindableSyntax, TransformListComp,
        // No pragma has said whether type variables are scoped. Nobody can write its name.
        ImpliedScoping = "",
    }
    lacking {
        CApiFFI, ExtendedLiterals, GHCForeignImportPrim, InterruptibleFFI, OrPatterns, OverloadedRecordUpdate,
        QuasiQuotes, RequiredTypeArguments, StaticPointers, TemplateHaskell, TemplateHaskellQuotes,
        UnliftedDatatypes, UnliftedFFITypes,
    }
}

impl Extension {
    /// The error for the syntax of this extension, which gmc lacks.
    pub fn unsupported(self, span: Span) -> Diagnostic {
        Diagnostic::error(span, format!("gmc does not support the extension `{}`", self.name()))
            .label("this is its syntax")
    }

    /// The error for writing `what` without this extension.
    pub fn missing(self, span: Span, what: &str) -> Diagnostic {
        let name = self.name();
        Diagnostic::error(span, format!("{what} needs the extension `{name}`"))
            .hint(format!("put `{{-# LANGUAGE {name} #-}}` at the top of the file"))
    }
}

/// Extensions that are always on, or that only lift a restriction which gmc does not make.
const WITHOUT_SWITCH: &str = "\
    AutoDeriveTypeable BangPatterns BinaryLiterals CUSKs ConstrainedClassMethods \
    ConstraintKinds DatatypeContexts DeepSubsumption DeriveDataTypeable DeriveFoldable DeriveFunctor \
    DeriveGeneric DeriveLift DeriveTraversable DisambiguateRecordFields DoAndIfThenElse DoRec EmptyCase \
    EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll ExplicitNamespaces \
    FlexibleContexts FlexibleInstances ForeignFunctionInterface GADTSyntax GADTs \
    GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving HexFloatLiterals ImportQualifiedPost InstanceSigs \
    KindSignatures LiberalTypeSynonyms MonadFailDesugaring MonoPatBinds MultiParamTypeClasses \
    NamedFieldPuns NondecreasingIndentation NullaryTypeClasses NumericUnderscores \
    PackageImports PatternGuards PatternSignatures PolymorphicComponents PostfixOperators \
    Rank2Types RankNTypes RecordPuns RelaxedPolyRec RoleAnnotations Safe StandaloneDeriving \
    StandaloneKindSignatures TraditionalRecordSyntax Trustworthy TupleSections TypeApplications TypeInType \
    TypeOperators TypeSynonymInstances UndecidableInstances Unsafe Haskell98 \
    Haskell2010 GHC2021 GHC2024 UnliftedNewtypes";

/// The extensions that are switched on. The default is GHC2021.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Extensions([u8; Extension::ALL.len().div_ceil(8)]);

impl Default for Extensions {
    fn default() -> Extensions {
        use Extension::*;
        let none = Extensions(std::array::from_fn(|_| 0));
        none.with(&[
            FieldSelectors,
            ImplicitPrelude,
            ImpliedScoping,
            MonomorphismRestriction,
            ScopedTypeVariables,
            StarIsType,
        ])
    }
}

/// The byte and the bit that stand for an extension.
fn place(extension: Extension) -> (usize, u8) {
    (extension as usize / 8, 1 << (extension as usize % 8))
}

impl Extensions {
    pub fn has(self, extension: Extension) -> bool {
        let (byte, bit) = place(extension);
        self.0[byte] & bit != 0
    }

    pub fn with(mut self, extensions: &[Extension]) -> Extensions {
        for (byte, bit) in extensions.iter().copied().map(place) {
            self.0[byte] |= bit;
        }
        self
    }

    pub fn without(mut self, extension: Extension) -> Extensions {
        let (byte, bit) = place(extension);
        self.0[byte] &= !bit;
        self
    }

    /// Those that are switched on although gmc lacks them.
    pub fn lacking(self) -> impl Iterator<Item = Extension> {
        Extension::LACKING.iter().copied().filter(move |&extension| self.has(extension))
    }

    /// Adds to the first of a module's errors that it may come from an extension which gmc lacks.
    pub fn explain(self, mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
        if let Some(first) = errors.iter_mut().find(|error| error.is_error()) {
            let note =
                |it: Extension| format!("the module asks for `{}`, which gmc does not support", it.name());
            first.notes.extend(self.lacking().map(note));
        }
        errors
    }

    /// Obeys one name of a `LANGUAGE` pragma or an `-X` option, or says why it cannot.
    pub fn switch(&mut self, name: &str) -> Result<(), String> {
        let switchable = |name: &str| {
            Extension::ALL.iter().copied().find(|extension| extension.name() == name && !name.is_empty())
        };
        let listed = |list: &str, name: &str| list.split(' ').any(|entry| entry == name);
        let negated = name.strip_prefix("No").unwrap_or_default();
        if let Some(extension) = switchable(name) {
            *self = self.with(&[extension]);
        } else if let Some(extension) = switchable(negated) {
            *self = self.without(extension);
        } else if !(listed(WITHOUT_SWITCH, name) || listed(WITHOUT_SWITCH, negated)) {
            let switchable = Extension::ALL.iter().map(|extension| extension.name());
            let known = switchable.chain(WITHOUT_SWITCH.split(' '));
            let guess = closest(name, known).map(|guess| format!("; did you mean `{guess}`?"));
            return Err(format!("there is no extension `{name}`{}", guess.unwrap_or_default()));
        }
        *self = self.with(implied_by(name));
        match name {
            "Haskell98" | "Haskell2010" if self.has(Extension::ImpliedScoping) => {
                *self = self.without(Extension::ScopedTypeVariables);
            }
            "GHC2021" | "GHC2024" if self.has(Extension::ImpliedScoping) => {
                *self = self.with(&[Extension::ScopedTypeVariables]);
            }
            "RebindableSyntax" => *self = self.without(Extension::ImplicitPrelude),
            "ScopedTypeVariables" | "NoScopedTypeVariables" | "PatternSignatures" => {
                *self = self.without(Extension::ImpliedScoping);
            }
            _ => {}
        }
        Ok(())
    }
}

fn implied_by(name: &str) -> &'static [Extension] {
    use Extension::*;
    match name {
        "GADTs" | "TypeFamilies" => &[MonoLocalBinds],
        "PatternSignatures" => &[ScopedTypeVariables],
        "DoRec" => &[RecursiveDo],
        "Strict" => &[StrictData],
        "TypeInType" => &[DataKinds, PolyKinds],
        "TypeFamilyDependencies" => &[TypeFamilies, MonoLocalBinds],
        "DerivingVia" => &[DerivingStrategies],
        "Haskell98" => &[NPlusKPatterns],
        "GHC2024" => &[DataKinds, DerivingStrategies, LambdaCase, MonoLocalBinds],
        _ => &[],
    }
}
