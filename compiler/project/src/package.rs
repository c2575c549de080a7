//! The description of a package, with its flags set and its conditions decided.

use std::collections::BTreeMap;

use crate::component::{Component, Kind};
use crate::condition::Flags;
use crate::mistake::{Mistake, Result};
use crate::outline::{self, Entry, Field, Section};
use crate::values::is_package_name;
use crate::version::Version;
use crate::{hpack, known};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Cabal,
    Hpack,
}

#[derive(Debug, Default, Clone)]
pub struct Description {
    pub name: String,
    pub version: Version,
    pub synopsis: String,
    pub copyright: String,
    pub homepage: String,
    /// Where its data files are, relative to its folder.
    pub data_folder: String,
    pub components: Vec<Component>,
    /// The program that it wants to be built by, which gmc never runs.
    pub setup: Option<Mistake>,
    pub warnings: Vec<Mistake>,
}

/// Common stanzas that import each other could otherwise double a file's size at every step.
const MAX_FIELDS: usize = 100_000;
/// The description is read once more for each flag that may be switched.
const MAX_AUTOMATIC_FLAGS: usize = 32;

const OTHER_SECTIONS: [&str; 4] = ["flag", "source-repository", "custom-setup", "foreign-library"];

impl Description {
    /// `chosen` gives the flags that are set from outside, for the package's name.
    ///
    /// Any other flag has its default, unless it is automatic and the opposite value suits the versions of the
    /// built-in packages better. That is all that old packages ask of cabal's solver.
    pub fn read(text: &str, format: Format, chosen: &dyn Fn(&str) -> Flags) -> Result<Description> {
        let entries = match format {
            Format::Cabal => with_sections(outline::read(text, 1)?),
            Format::Hpack => hpack::read(text)?,
        };
        let header = Description::header(&entries)?;
        let (mut flags, mut automatic) = declared_flags(&entries)?;
        for (name, value) in chosen(&header.name) {
            automatic.retain(|flag| *flag != name);
            flags.entry(name).and_modify(|default| *default = value);
        }
        let mut best = header.clone().with_components(&entries, &flags)?;
        for flag in automatic.into_iter().take(MAX_AUTOMATIC_FLAGS) {
            if best.unmet_bounds() == 0 {
                break;
            }
            let mut other = flags.clone();
            other.entry(flag).and_modify(|value| *value = !*value);
            let candidate = header.clone().with_components(&entries, &other)?;
            if candidate.unmet_bounds() < best.unmet_bounds() {
                (best, flags) = (candidate, other);
            }
        }
        Ok(best)
    }

    pub fn library(&self, name: &str) -> Option<&Component> {
        self.components.iter().find(|component| component.kind == Kind::Library && component.name == name)
    }

    fn header(entries: &[Entry]) -> Result<Description> {
        let text = |name| field(entries, name).map_or("", Field::text).to_owned();
        let required = |name| {
            field(entries, name).ok_or_else(|| Mistake::new(1, format!("the package has no `{name}` field")))
        };
        let (name, version) = (required("name")?, required("version")?);
        if !is_package_name(name.text()) {
            return Err(name.scanner().expected("a name of letters, digits and hyphens"));
        }
        Ok(Description {
            name: name.text().into(),
            version: Version::parse(version.text())
                .ok_or_else(|| version.scanner().expected("a version such as `1.2`"))?,
            synopsis: text("synopsis"),
            copyright: text("copyright"),
            homepage: text("homepage"),
            data_folder: text("data-dir").trim_matches('"').into(),
            setup: setup(entries)?,
            ..Description::default()
        })
    }

    fn with_components(mut self, entries: &[Entry], flags: &Flags) -> Result<Description> {
        let mut stanzas = Stanzas { flags, common: BTreeMap::new(), size: 0 };
        for section in sections(entries) {
            let Section { line, arguments, .. } = section;
            if section.name == "common" {
                let fields = stanzas.fields(section)?;
                stanzas.common.insert(arguments, fields);
            } else if let Some(kind) = Kind::of_section(&section.name) {
                let name = if arguments.is_empty() && kind == Kind::Library { &self.name } else { arguments };
                let component = Component { kind, name: name.clone(), line: *line, ..Component::default() };
                self.add(component, &stanzas.fields(section)?)?;
            } else if OTHER_SECTIONS.contains(&section.name.as_str()) {
                continue;
            } else if section.entries.is_empty() || section.name == "if" {
                return Err(section.misplaced());
            } else {
                self.warnings.push(Mistake::new(*line, format!("the section `{}` is ignored", section.name)));
            }
        }
        self.warnings.sort_by_key(|warning| warning.line);
        self.warnings.dedup();
        Ok(self)
    }

    fn add(&mut self, mut component: Component, fields: &[&Field]) -> Result<()> {
        let Component { kind, line, .. } = component;
        let is_inner = |character: char| character.is_alphanumeric() || "-_.+'".contains(character);
        if !component.name.starts_with(char::is_alphanumeric) || !component.name.chars().all(is_inner) {
            return Err(Mistake::new(
                line,
                format!("this {kind} needs a name of letters, digits and hyphens"),
            ));
        }
        let is_same = |other: &&Component| other.kind == kind && other.name == component.name;
        if let Some(Component { name, line: first, .. }) = self.components.iter().find(is_same) {
            return Err(Mistake::new(line, format!("line {first} describes the {kind} `{name}` already")));
        }
        for field in fields {
            component.add(field, &mut self.warnings)?;
        }
        if component.source_folders.is_empty() {
            component.source_folders.push(".".into());
        }
        if kind != Kind::Library && component.main_file.is_none() {
            component.obstacle.get_or_insert(Mistake::new(line, "has no `main-is` field"));
        }
        self.components.push(component);
        Ok(())
    }

    /// How many of its bounds on built-in packages exclude their versions.
    fn unmet_bounds(&self) -> usize {
        let has_library = self.library(&self.name).is_some();
        let components = self.components.iter().filter(|it| it.kind == Kind::Library || !has_library);
        let dependencies = components.flat_map(|component| &component.dependencies);
        dependencies
            .filter(|it| known::built_in(&it.package).is_some_and(|version| !it.range.contains(&version)))
            .count()
    }
}

struct Stanzas<'a> {
    flags: &'a Flags,
    common: BTreeMap<&'a String, Vec<&'a Field>>,
    /// How many fields have been imported so far.
    size: usize,
}

impl<'a> Stanzas<'a> {
    /// The fields of a section that hold, with those that it imports.
    fn fields(&mut self, section: &'a Section) -> Result<Vec<&'a Field>> {
        let mut fields = Vec::new();
        for entry in outline::decide(&section.entries, self.flags)? {
            match entry {
                Entry::Section(inner) => return Err(inner.misplaced()),
                Entry::Field(field) if field.name != "import" => fields.push(field),
                Entry::Field(import) => {
                    for (name, line) in import.placed_words()? {
                        let missing =
                            || Mistake::new(line, format!("there is no `common {name}` before this line"));
                        let imported = self.common.get(&name).ok_or_else(missing)?;
                        self.size += imported.iter().map(|field| 1 + field.value.len() / 16).sum::<usize>();
                        if self.size > MAX_FIELDS {
                            return Err(Mistake::new(line, "the common stanzas import too much"));
                        }
                        fields.extend(imported);
                    }
                }
            }
        }
        Ok(fields)
    }
}

fn field<'a>(entries: &'a [Entry], name: &str) -> Option<&'a Field> {
    entries.iter().find_map(|entry| match entry {
        Entry::Field(field) if field.name == name => Some(field),
        _ => None,
    })
}

fn sections(entries: &[Entry]) -> impl Iterator<Item = &Section> {
    entries.iter().filter_map(|entry| if let Entry::Section(section) = entry { Some(section) } else { None })
}

/// The default of each flag, and the names of those that are not manual.
fn declared_flags(entries: &[Entry]) -> Result<(Flags, Vec<String>)> {
    let (mut flags, mut automatic) = (Flags::new(), Vec::new());
    for section in sections(entries).filter(|section| section.name == "flag") {
        let setting = |name, default| field(&section.entries, name).map_or(Ok(default), Field::boolean);
        let name = section.arguments.to_lowercase();
        if !setting("manual", false)? {
            automatic.push(name.clone());
        }
        flags.insert(name, setting("default", true)?);
    }
    Ok((flags, automatic))
}

/// A `Setup.hs` that uses cabal-doctest only prepares a test suite, so the package builds without it.
fn setup(entries: &[Entry]) -> Result<Option<Mistake>> {
    let Some(kind) = field(entries, "build-type") else { return Ok(None) };
    let is_for_doctests = sections(entries)
        .filter_map(|section| field(&section.entries, "setup-depends"))
        .any(|field| field.value.contains("cabal-doctest"));
    let program = match kind.text().to_lowercase().as_str() {
        "simple" => return Ok(None),
        "custom" if is_for_doctests => return Ok(None),
        "custom" | "hooks" => "a custom Setup program",
        "configure" => "a `configure` script",
        "make" => "`make`",
        _ => return Err(kind.scanner().expected("`Simple`, `Custom`, `Configure` or `Make`")),
    };
    Ok(Some(kind.mistake(format!("is built by {program}, and gmc runs no code of a package to build it"))))
}

/// The oldest files have no sections: the library's fields come first, and `executable: NAME` starts those of
/// an executable. In them and in their successors, a `build-depends` at the top holds for every component.
fn with_sections(entries: Vec<Entry>) -> Vec<Entry> {
    let is_flat = !sections(&entries).any(|section| Kind::of_section(&section.name).is_some());
    let mut top = Vec::new();
    let mut executables: Vec<Section> = Vec::new();
    for entry in entries {
        match (entry, executables.last_mut()) {
            (Entry::Field(start), _) if is_flat && start.name == "executable" => executables.push(Section {
                arguments: start.text().into(),
                name: start.name,
                line: start.line,
                entries: Vec::new(),
            }),
            (entry @ Entry::Field(_), Some(executable)) => executable.entries.push(entry),
            (entry, _) => top.push(entry),
        }
    }
    let shared = field(&top, "build-depends").cloned().map(Entry::Field);
    if is_flat && let Some(&Field { line, .. }) = field(&top, "exposed-modules") {
        let entries = top.iter().filter(|entry| matches!(entry, Entry::Field(_))).cloned().collect();
        top.push(Entry::Section(Section { name: "library".into(), line, arguments: String::new(), entries }));
    }
    top.extend(executables.into_iter().map(Entry::Section));
    for entry in &mut top {
        if let Entry::Section(section) = entry
            && Kind::of_section(&section.name).is_some()
        {
            section.entries.extend(shared.clone());
        }
    }
    top
}
