//! The settings of a project, from `cabal.project` and its kin or from `stack.yaml`.

use std::collections::BTreeMap;

use crate::condition::Flags;
use crate::mistake::{Mistake, Result};
use crate::outline::{self, Entry, Field};
use crate::scan::Scanner;
use crate::values::{flag_setting, package_name, split_release};
use crate::version::Range;
use crate::yaml::{self, Node};

/// Paths are relative to the file's folder, and come with their lines.
#[derive(Debug, Default, Clone)]
pub struct Settings {
    /// Patterns for the folders, `.cabal` files or archives of local packages.
    pub packages: Vec<(String, u32)>,
    /// The same, for those that need not exist.
    pub optional_packages: Vec<(String, u32)>,
    /// Other files of settings.
    pub imports: Vec<(String, u32)>,
    pub constraints: BTreeMap<String, Range>,
    /// By the package's name, or `*` for all, or nothing for the local ones.
    flags: BTreeMap<String, Flags>,
    /// The packages whose bounds in `build-depends` do not count, or `*` for all.
    relaxed: Vec<String>,
    /// Whether test suites are checked along with the rest.
    pub tests: bool,
    pub warnings: Vec<Mistake>,
}

const NO_REPOSITORIES: &str =
    "gmc clones no repository: clone it yourself, and list its folder under `packages`";

impl Settings {
    /// Adds what a file in the syntax of `cabal.project` says. Its text starts at `first_line`.
    pub fn add_cabal(&mut self, text: &str, first_line: u32) -> Result<()> {
        let entries = outline::read(text, first_line)?;
        for entry in outline::decide(&entries, &Flags::new())? {
            match entry {
                Entry::Field(field) => self.add_field(field, "")?,
                Entry::Section(section) if section.name == "package" => {
                    for entry in &section.entries {
                        match entry {
                            Entry::Field(field) => self.add_field(field, &section.arguments)?,
                            Entry::Section(inner) => return Err(inner.misplaced()),
                        }
                    }
                }
                Entry::Section(section) if section.name == "source-repository-package" => {
                    self.warnings.push(Mistake::new(section.line, NO_REPOSITORIES));
                }
                Entry::Section(section) if section.entries.is_empty() && !section.arguments.is_empty() => {
                    return Err(section.misplaced());
                }
                Entry::Section(_) => {}
            }
        }
        Ok(())
    }

    fn add_field(&mut self, field: &Field, package: &str) -> Result<()> {
        match field.name.as_str() {
            "packages" => self.packages.extend(field.placed_words()?),
            "optional-packages" => self.optional_packages.extend(field.placed_words()?),
            "import" if field.value.contains("://") => {
                self.warnings
                    .push(field.mistake("gmc does not download settings, so this import is ignored"));
            }
            "import" => self.imports.push((field.text().into(), field.line)),
            "flags" => self.flags.entry(package.into()).or_default().extend(field.flags()?),
            "tests" => self.tests = field.boolean()?,
            "constraints" => {
                for (package, range, flags) in field.scanner().list("", constraint)? {
                    self.constrain(&package, range);
                    self.flags.entry(package).or_default().extend(flags);
                }
            }
            "allow-newer" | "allow-older" => {
                for word in field.words()? {
                    let name = word.rsplit(':').next().unwrap_or_default().trim_start_matches('^');
                    let is_all = ["all", "true"].contains(&name.to_lowercase().as_str());
                    self.relaxed.push(if is_all { "*" } else { name }.into());
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Adds what a `stack.yaml` says. Its snapshot is passed over, since gmc has one set of default versions.
    pub fn add_stack(&mut self, text: &str) -> Result<()> {
        let top = yaml::read(text)?;
        match top.get("packages") {
            None => self.packages.push((".".into(), 1)),
            Some(packages) => {
                for node in packages.items() {
                    self.packages.push((node.text()?.into(), node.line));
                }
            }
        }
        for node in top.get("extra-deps").map_or(&[][..], Node::items) {
            let Ok(text) = node.get("hackage").unwrap_or(node).text() else {
                self.warnings.push(Mistake::new(node.line, NO_REPOSITORIES));
                continue;
            };
            match split_release(text.split('@').next().unwrap_or(text)) {
                Some((name, version)) => self.constrain(name, Range::exactly(version)),
                None if text.contains("://") => self.warnings.push(Mistake::new(node.line, NO_REPOSITORIES)),
                None => self.packages.push((text.into(), node.line)),
            }
        }
        for (package, flags) in top.get("flags").map_or(Ok(&[][..]), Node::pairs)? {
            for (flag, value) in flags.pairs()? {
                let value = yaml::boolean(value.text()?) == "True";
                self.flags.entry(package.clone()).or_default().insert(flag.to_lowercase(), value);
            }
        }
        if top.get("allow-newer").is_some_and(|node| node.text().map(yaml::boolean) == Ok("True")) {
            self.relaxed.push("*".into());
        }
        Ok(())
    }

    fn constrain(&mut self, package: &str, range: Range) {
        let known = self.constraints.entry(package.into()).or_default();
        *known = std::mem::take(known).and(range);
    }

    pub fn flags_of(&self, package: &str, is_local: bool) -> Flags {
        let scopes = ["*"].into_iter().chain(is_local.then_some("")).chain([package]);
        scopes.filter_map(|scope| self.flags.get(scope)).flat_map(Flags::clone).collect()
    }

    pub fn ignores_bounds_on(&self, package: &str) -> bool {
        self.relaxed.iter().any(|name| name == "*" || name == package)
    }
}

/// `any.name >= 1`, `name +flag -other` or `name installed`. One on the dependencies of a `Setup` program has
/// nothing to act on here.
fn constraint(scanner: &mut Scanner) -> Result<(String, Range, Flags)> {
    let mut package = package_name(scanner)?;
    let mut is_for_setup = package == "setup";
    if scanner.eat(":") {
        is_for_setup = true;
        package_name(scanner)?;
    }
    if scanner.eat(".") {
        package = package_name(scanner)?;
    }
    let (mut range, mut flags) = (Range::Any, Flags::new());
    if scanner.rest().starts_with(['^', '>', '<', '=', '(']) {
        range = Range::read_optional(scanner)?;
    } else {
        for word in scanner.take_while(|next| next != ',' && next != '\n').split_whitespace() {
            flags.extend(word.starts_with(['+', '-']).then(|| flag_setting(word)));
        }
    }
    Ok(if is_for_setup { (package, Range::Any, Flags::new()) } else { (package, range, flags) })
}
