//! The kinds of value that fields have.

use crate::condition::Flags;
use crate::mistake::{Mistake, Result};
use crate::outline::Field;
use crate::scan::Scanner;
use crate::version::{Range, Version};

/// An item of `build-depends`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Dependency {
    pub package: String,
    /// The package's libraries, of which the main one has the package's name.
    pub libraries: Vec<String>,
    pub range: Range,
    /// 0 for one from the command line.
    pub line: u32,
}

/// An item of `reexported-modules`: `package:original as name`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reexport {
    pub package: Option<String>,
    pub original: String,
    pub name: String,
}

/// An item of `mixins`: which modules of a dependency are visible, and under which names.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Mixin {
    pub package: String,
    pub selection: Selection,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Selection {
    /// Each module, and the name that it is imported by.
    Only(Vec<(String, String)>),
    Hiding(Vec<String>),
}

pub fn is_module_name(text: &str) -> bool {
    let is_inner = |character: char| character.is_alphanumeric() || "_'".contains(character);
    text.split('.').all(|part| part.starts_with(char::is_uppercase) && part.chars().all(is_inner))
}

/// Names become parts of paths and URLs, which this makes safe.
pub(crate) fn is_package_name(text: &str) -> bool {
    let is_part = |part: &str| part.chars().all(char::is_alphanumeric) && !part.chars().all(char::is_numeric);
    text.len() <= 200 && text.split('-').all(is_part)
}

/// Splits `name-1.2`.
pub fn split_release(text: &str) -> Option<(&str, Version)> {
    let (name, version) = text.rsplit_once('-')?;
    Some((name, Version::parse(version)?)).filter(|_| is_package_name(name))
}

impl Dependency {
    /// Reads `name`, `name-1.2` or `name >= 1.2`, as after `--package`. The error is the cause.
    pub fn parse(text: &str, line: u32) -> std::result::Result<Dependency, Mistake> {
        if let Some((name, version)) = split_release(text) {
            let libraries = vec![name.to_owned()];
            return Ok(Dependency { package: name.into(), libraries, range: Range::exactly(version), line });
        }
        let mut scanner = Scanner::new(text, line);
        let dependency = Dependency::read(&mut scanner)?;
        if scanner.is_at_end() { Ok(dependency) } else { Err(scanner.expected("a bound such as `>= 1.2`")) }
    }

    pub(crate) fn read(scanner: &mut Scanner) -> Result<Dependency> {
        let (line, package) = (scanner.line(), package_name(scanner)?);
        let libraries = match scanner.eat(":") {
            true if scanner.eat("{") => scanner.list("}", library_name)?,
            true => vec![library_name(scanner)?],
            false => vec![package.clone()],
        };
        Ok(Dependency { package, libraries, range: Range::read_optional(scanner)?, line })
    }
}

impl Selection {
    /// The modules that an import of this name may mean.
    pub fn originals<'a>(&'a self, name: &'a str) -> Vec<&'a str> {
        match self {
            Selection::Only(pairs) => {
                pairs.iter().filter(|(_, new)| new == name).map(|(original, _)| original.as_str()).collect()
            }
            Selection::Hiding(hidden) if hidden.iter().any(|module| module == name) => Vec::new(),
            Selection::Hiding(_) => vec![name],
        }
    }
}

pub(crate) fn package_name(scanner: &mut Scanner) -> Result<String> {
    let mistake = scanner.expected("the name of a package");
    let name = scanner.take_while(|next| next.is_alphanumeric() || next == '-');
    if is_package_name(name) { Ok(name.into()) } else { Err(mistake) }
}

fn library_name(scanner: &mut Scanner) -> Result<String> {
    match scanner.take_while(|next| next.is_alphanumeric() || "-_".contains(next)) {
        "" => Err(scanner.expected("the name of a library")),
        name => Ok(name.into()),
    }
}

fn module_name(scanner: &mut Scanner) -> Result<String> {
    let mistake = scanner.expected("the name of a module");
    let name = match scanner.quoted()? {
        Some(name) => name,
        None => scanner.take_while(|next| !next.is_whitespace() && !",()".contains(next)).into(),
    };
    if is_module_name(&name) { Ok(name) } else { Err(mistake) }
}

/// `Old as New`, or a name that stays.
fn renaming(scanner: &mut Scanner) -> Result<(String, String)> {
    let original = module_name(scanner)?;
    let name = if scanner.eat_word("as") { module_name(scanner)? } else { original.clone() };
    Ok((original, name))
}

/// Reads `+name`, `-name` or `name`.
pub(crate) fn flag_setting(word: &str) -> (String, bool) {
    (word.trim_start_matches(['+', '-']).to_lowercase(), !word.starts_with('-'))
}

impl Field {
    /// Items between commas or white space, each with its line.
    fn items<T>(&self, item: impl Fn(&mut Scanner) -> Result<T>) -> Result<Vec<(T, u32)>> {
        let (mut scanner, mut items) = (self.scanner(), Vec::new());
        while !scanner.is_at_end() {
            if !scanner.eat(",") {
                let line = scanner.line();
                items.push((item(&mut scanner)?, line));
            }
        }
        Ok(items)
    }

    /// Names or paths, which need quotes if they hold a space or a comma.
    pub fn placed_words(&self) -> Result<Vec<(String, u32)>> {
        self.items(|scanner| word(scanner, |next| !next.is_whitespace() && next != ','))
    }

    pub fn words(&self) -> Result<Vec<String>> {
        Ok(self.placed_words()?.into_iter().map(|(word, _)| word).collect())
    }

    /// The words of a command line, in which a comma is like any other character.
    pub fn options(&self) -> Result<Vec<String>> {
        let options = self.items(|scanner| word(scanner, |next| !next.is_whitespace()))?;
        Ok(options.into_iter().map(|(option, _)| option).collect())
    }

    pub fn modules(&self) -> Result<Vec<(String, u32)>> {
        self.items(module_name)
    }

    pub fn flags(&self) -> Result<Flags> {
        Ok(self.words()?.iter().map(|word| flag_setting(word)).collect())
    }

    pub fn boolean(&self) -> Result<bool> {
        self.text().to_lowercase().parse().map_err(|_| self.scanner().expected("`True` or `False`"))
    }

    pub fn dependencies(&self) -> Result<Vec<Dependency>> {
        self.scanner().list("", Dependency::read)
    }

    pub fn reexports(&self) -> Result<Vec<Reexport>> {
        self.scanner().list("", |scanner| {
            let first = scanner.rest().split(|next: char| next.is_whitespace() || next == ',').next();
            let mut package = None;
            if first.is_some_and(|word| word.contains(':')) {
                package = Some(package_name(scanner)?);
                scanner.expect(":")?;
            }
            renaming(scanner).map(|(original, name)| Reexport { package, original, name })
        })
    }

    pub fn mixins(&self) -> Result<Vec<Mixin>> {
        self.scanner().list("", |scanner| {
            let mut package = package_name(scanner)?;
            if scanner.eat(":") {
                package = library_name(scanner)?;
            }
            let selection = if scanner.eat_word("hiding") {
                scanner.expect("(")?;
                Selection::Hiding(scanner.list(")", module_name)?)
            } else if scanner.eat("(") {
                Selection::Only(scanner.list(")", renaming)?)
            } else {
                Selection::Hiding(Vec::new())
            };
            if scanner.rest().starts_with("requires") {
                return Err(Mistake::new(scanner.line(), "gmc does not support Backpack's `requires`"));
            }
            Ok(Mixin { package, selection })
        })
    }
}

fn word(scanner: &mut Scanner, is_inside: fn(char) -> bool) -> Result<String> {
    Ok(scanner.quoted()?.unwrap_or_else(|| scanner.take_while(is_inside).into()))
}
