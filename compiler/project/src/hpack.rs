//! hpack's `package.yaml`, as the entries of the `.cabal` file that hpack would write. They keep the lines of
//! the YAML, so that one reader serves both.

use crate::component::EXPOSES_ALL;
use crate::mistake::{Mistake, Result};
use crate::outline::{Entry, Field, Section};
use crate::version::Version;
use crate::yaml::{self, Node, Value};

/// The fields of the package that cabal has under the same name.
const HEADER: [&str; 7] = ["name", "version", "synopsis", "copyright", "homepage", "data-dir", "build-type"];

/// Each key that holds components, and cabal's section for them.
const COMPONENTS: [(&str, &str); 6] = [
    ("library", "library"),
    ("internal-libraries", "library"),
    ("executable", "executable"),
    ("executables", "executable"),
    ("tests", "test-suite"),
    ("benchmarks", "benchmark"),
];

pub(crate) fn read(text: &str) -> Result<Vec<Entry>> {
    let top = yaml::read(text)?;
    let mut entries = Vec::new();
    for name in HEADER {
        for node in top.get(name).map_or(&[][..], Node::items) {
            entries.push(field(name, node.line, node.text()?));
        }
    }
    // The first of two fields counts, so these are defaults.
    entries.push(field("version", 1, "0.0.0"));
    if let Some(setup) = top.get("custom-setup") {
        let names = setup.get("dependencies").map_or(&[][..], Node::items).iter();
        let names = names.filter_map(|node| node.text().ok()).collect::<Vec<_>>().join(",");
        entries.push(field("build-type", setup.line, "Custom"));
        entries.push(section(
            "custom-setup",
            setup.line,
            "",
            vec![field("setup-depends", setup.line, &names)],
        ));
    }
    for (name, flag) in top.get("flags").map_or(Ok(&[][..]), Node::pairs)? {
        let setting = |key| flag.get(key).map(|node| Ok(field(key, node.line, yaml::boolean(node.text()?))));
        let settings = ["default", "manual"].into_iter().filter_map(setting).collect::<Result<_>>()?;
        entries.push(section("flag", flag.line, name, settings));
    }
    let mut shared = vec![field("default-language", 1, "Haskell2010")];
    shared.extend(settings(&top)?);
    entries.push(section("common", 1, "package", shared));
    for (key, kind) in COMPONENTS {
        let Some(node) = top.get(key) else { continue };
        if key == kind {
            entries.push(component(kind, top.get("name").map_or(Ok(""), Node::text)?, node)?);
            continue;
        }
        for (name, node) in node.pairs()? {
            entries.push(component(kind, name, node)?);
        }
    }
    Ok(entries)
}

fn component(kind: &str, name: &str, node: &Node) -> Result<Entry> {
    let mut entries = vec![field("import", node.line, "package")];
    if kind == "library" && node.get("exposed-modules").is_none() {
        entries.push(field(EXPOSES_ALL, node.line, ""));
    }
    entries.extend(settings(node)?);
    Ok(section(kind, node.line, name, entries))
}

/// The fields that may stand at the top, in a component and under `when`.
fn settings(node: &Node) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for (key, node) in node.pairs()? {
        let (name, is_path) = match key.as_str() {
            "defaults" => return Err(Mistake::new(node.line, "gmc does not support hpack's `defaults`")),
            "dependencies" => {
                entries.extend(dependencies(node)?);
                continue;
            }
            "when" => {
                for conditional in node.items() {
                    entries.extend(branches(conditional)?);
                }
                continue;
            }
            "main" => {
                entries.extend(main(node.text()?, node.line));
                continue;
            }
            "source-dirs" => ("hs-source-dirs", true),
            "include-dirs" | "c-sources" | "cxx-sources" => (key.as_str(), true),
            "language" => ("default-language", false),
            "pkg-config-dependencies" => ("pkgconfig-depends", false),
            "generated-exposed-modules" => ("exposed-modules", false),
            "exposed-modules" | "other-modules" | "reexported-modules" | "default-extensions"
            | "ghc-options" | "cpp-options" | "extra-libraries" | "signatures" | "buildable" => {
                (key.as_str(), false)
            }
            _ => continue,
        };
        for item in node.items() {
            let text = if name == "buildable" { yaml::boolean(item.text()?) } else { item.text()? };
            entries.push(field(name, item.line, &if is_path { format!("\"{text}\"") } else { text.into() }));
        }
    }
    Ok(entries)
}

/// `main` is a file, a module, or a module and a function.
fn main(text: &str, line: u32) -> Vec<Entry> {
    if text.ends_with(".hs") || text.ends_with(".lhs") {
        return vec![field("main-is", line, text)];
    }
    let parts: Vec<_> = text.split('.').take_while(|part| part.starts_with(char::is_uppercase)).collect();
    let file = format!("{}.hs", parts.join("/"));
    vec![field("main-is", line, &file), field("ghc-options", line, &format!("-main-is {text}"))]
}

fn branches(node: &Node) -> Result<Vec<Entry>> {
    let condition =
        node.get("condition").ok_or_else(|| Mistake::new(node.line, "`when` needs a `condition`"))?;
    let mut entries =
        vec![section("if", condition.line, condition.text()?, settings(node.get("then").unwrap_or(node))?)];
    if let Some(otherwise) = node.get("else") {
        entries.push(section("else", otherwise.line, "", settings(otherwise)?));
    }
    Ok(entries)
}

/// A list of strings or of objects with a `name`, or a mapping from names to bounds or to objects.
fn dependencies(node: &Node) -> Result<Vec<Entry>> {
    let mut entries = Vec::new();
    if let Value::Map(pairs) = &node.value {
        for (name, details) in pairs {
            entries.extend(dependency(name, details)?);
        }
        return Ok(entries);
    }
    for item in node.items() {
        match item.get("name") {
            Some(name) => entries.extend(dependency(name.text()?, item)?),
            None => entries.push(field("build-depends", item.line, item.text()?)),
        }
    }
    Ok(entries)
}

fn dependency(name: &str, details: &Node) -> Result<Vec<Entry>> {
    let bound = details.get("version").unwrap_or(details).text().unwrap_or_default();
    let operator = if Version::parse(bound).is_some() { "==" } else { "" };
    let mut entries = vec![field("build-depends", details.line, &format!("{name} {operator}{bound}"))];
    for mixin in details.get("mixin").map_or(&[][..], Node::items) {
        entries.push(field("mixins", mixin.line, &format!("{name} {}", mixin.text()?)));
    }
    Ok(entries)
}

fn field(name: &str, line: u32, value: &str) -> Entry {
    Entry::Field(Field { name: name.into(), line, value: value.into() })
}

fn section(name: &str, line: u32, arguments: &str, entries: Vec<Entry>) -> Entry {
    Entry::Section(Section { name: name.into(), line, arguments: arguments.into(), entries })
}
