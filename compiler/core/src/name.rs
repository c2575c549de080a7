//! The names of definitions and variables.
//!
//! Passes make new definitions out of old ones. Such a name is that of the source's definition and the
//! [`Step`]s that led from there, so a later stage can ask where code came from. Only [`fmt::Display`]
//! makes a string of it, and nothing reads that string back.
//!
//! ```text
//! Main.f, then Twin, then Floated { 1, go, then Worker }, then Suspension(2)   prints as   Main.f%full%1go$w$2
//! ```

use std::fmt::{self, Write};
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use gmc_source::{Global, Symbol};
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// How much of a dictionary's name is printed in that of a specialized copy.
const MAX_DICTIONARY_LENGTH: usize = 24;

/// The name of a definition.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Name {
    /// The definition of the source that it is, or was made from.
    pub source: Global,
    steps: Steps,
}

/// The name of a variable. It is for people to read, and need not be unique.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct LocalName {
    pub source: Symbol,
    steps: Steps,
}

/// How one definition or variable was made from another. The numbers tell siblings apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Step {
    /// Its unoptimized code, from which specialized copies are made.
    Template,
    /// A copy for constant dictionaries: the last of them, and a hash of them all.
    Specialized { dictionary: Symbol, fingerprint: u64 },
    /// The conversion of a literal in it.
    Literal(u32),
    /// A copy that takes more arguments at once.
    Twin,
    /// The same, of a local function.
    LocalTwin,
    /// The worker of a worker/wrapper split.
    Worker,
    /// A binding that the optimizer has moved out of it.
    Floated { number: u32, local: LocalName },
    /// What the λ-lifter has taken out of it: a local binding, or else an anonymous λ.
    Lifted { number: u32, local: Option<LocalName> },
    /// The code of a thunk in it, or constant data.
    Suspension(u32),
}

/// An interned list, so that a name is copied, compared and hashed in constant time.
#[derive(Clone, Copy, Default)]
struct Steps(Option<&'static Link>);

struct Link {
    earlier: Steps,
    last: Step,
    hash: u64,
}

impl Name {
    /// The name of what this step makes from the definition.
    #[must_use]
    pub fn then(self, step: Step) -> Name {
        Name { steps: self.steps.then(step), ..self }
    }

    /// None for a definition of the source.
    pub fn last_step(self) -> Option<Step> {
        self.steps.0.map(|link| link.last)
    }

    /// The name of a variable that stands for the definition.
    pub fn local(self) -> LocalName {
        LocalName { source: self.source.name, steps: self.steps }
    }

    /// The global that prints the same, for tables that are keyed by text.
    pub fn printed(self) -> Global {
        match self.last_step() {
            None => self.source,
            Some(_) => Global::new(self.source.module, self.local().to_string()),
        }
    }
}

impl LocalName {
    #[must_use]
    pub fn then(self, step: Step) -> LocalName {
        LocalName { steps: self.steps.then(step), ..self }
    }
}

impl From<Global> for Name {
    fn from(source: Global) -> Name {
        Name { source, steps: Steps::default() }
    }
}

impl From<Symbol> for LocalName {
    fn from(source: Symbol) -> LocalName {
        LocalName { source, steps: Steps::default() }
    }
}

impl Steps {
    fn then(self, last: Step) -> Steps {
        static TABLE: Mutex<FxHashMap<(Steps, Step), Steps>> =
            Mutex::new(FxHashMap::with_hasher(FxBuildHasher));
        let mut table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
        *table.entry((self, last)).or_insert_with(|| {
            let hash = FxBuildHasher.hash_one((self, last));
            Steps(Some(Box::leak(Box::new(Link { earlier: self, last, hash }))))
        })
    }

    /// The first step comes first.
    fn to_vec(self) -> Vec<Step> {
        let mut steps: Vec<Step> =
            std::iter::successors(self.0, |link| link.earlier.0).map(|link| link.last).collect();
        steps.reverse();
        steps
    }
}

impl PartialEq for Steps {
    fn eq(&self, other: &Steps) -> bool {
        self.0.map(std::ptr::from_ref) == other.0.map(std::ptr::from_ref)
    }
}

impl Eq for Steps {}

impl Hash for Steps {
    fn hash<H: Hasher>(&self, state: &mut H) {
        if let Some(link) = self.0 {
            state.write_u64(link.hash);
        }
    }
}

impl Serialize for Steps {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_vec().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Steps {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Steps, D::Error> {
        Ok(Vec::deserialize(deserializer)?.into_iter().fold(Steps::default(), Steps::then))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.source)?;
        write_steps(f, self.source.name, &self.steps.to_vec())
    }
}

impl fmt::Display for LocalName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.source)?;
        write_steps(f, self.source, &self.steps.to_vec())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for LocalName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn write_steps(f: &mut fmt::Formatter<'_>, source: Symbol, steps: &[Step]) -> fmt::Result {
    for (index, step) in steps.iter().enumerate() {
        match *step {
            Step::Template => f.write_char('@')?,
            Step::Specialized { dictionary, fingerprint } => {
                write!(f, "@{:.MAX_DICTIONARY_LENGTH$}'{fingerprint:010x}", dictionary.as_str())?
            }
            Step::Literal(number) => write!(f, "%literal{number}")?,
            Step::Twin => f.write_str("%full")?,
            Step::LocalTwin => f.write_str("$full")?,
            Step::Worker => f.write_str("$w")?,
            Step::Floated { number, local } => {
                write!(f, "%{number}")?;
                write_briefly(f, local, source, &steps[..index])?;
            }
            Step::Lifted { number, local: Some(local) } => write!(f, "${local}'{number}")?,
            Step::Lifted { number, local: None } => write!(f, "$lambda'{number}")?,
            Step::Suspension(number) => write!(f, "${number}")?,
        }
    }
    Ok(())
}

/// Writes a local name without what it has in common with its owner's, and without its longer steps.
fn write_briefly(
    f: &mut fmt::Formatter<'_>,
    local: LocalName,
    owner: Symbol,
    owners: &[Step],
) -> fmt::Result {
    let steps = local.steps.to_vec();
    let own = steps.strip_prefix(owners).filter(|_| local.source == owner);
    if own.is_none() {
        f.write_str(&local.source)?;
    }
    let own = own.unwrap_or(&steps);
    let short = own.iter().take_while(|step| matches!(step, Step::Worker | Step::LocalTwin)).count();
    write_steps(f, local.source, &own[..short])
}

#[cfg(test)]
mod tests {
    use gmc_source::symbol;

    use super::*;

    #[test]
    fn each_step_has_its_printed_form() {
        let f = Name::from(Global::new("Main", "f"));
        let go = LocalName::from(symbol!("go"));
        let copy = f.then(Step::Specialized { dictionary: symbol!("Num$Int"), fingerprint: 0xabc });
        let names = [
            f.then(Step::Twin)
                .then(Step::Floated { number: 1, local: go.then(Step::Worker) })
                .then(Step::Suspension(2)),
            copy.then(Step::Floated { number: 3, local: copy.local().then(Step::Worker) }),
            f.then(Step::Literal(1)).then(Step::Lifted { number: 4, local: None }),
            f.then(Step::Lifted { number: 1, local: Some(go.then(Step::LocalTwin)) }),
        ];
        assert_eq!(
            names.map(|name| name.to_string()),
            [
                "Main.f%full%1go$w$2",
                "Main.f@Num$Int'0000000abc%3$w",
                "Main.f%literal1$lambda'4",
                "Main.f$go$full'1"
            ]
        );
        assert!(names.iter().all(|name| name.source == f.source));
    }

    #[test]
    fn a_name_of_the_source_is_never_a_derived_one() {
        let derived = Name::from(Global::new("Main", "f")).then(Step::Suspension(1));
        assert_eq!(derived, Name::from(derived.source).then(Step::Suspension(1)));
        assert_ne!(derived, Name::from(derived.printed()));
    }
}
