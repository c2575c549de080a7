//! The crate's files depend on each other in one direction, but for the grammar's own recursion.
//!
//! A file depends on the modules that it names after `crate::` or `super::`, and on the files of its own
//! folder whose methods it calls.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Expressions, patterns and bindings contain each other, so the files that check them do too.
const GRAMMAR: [&str; 9] = [
    "infer/application",
    "infer/binding",
    "infer/clause",
    "infer/expression",
    "infer/pattern",
    "infer/pattern_binding",
    "infer/record",
    "infer/statement",
    "infer/synonym",
];

/// Each file's path without `.rs`, and its code without comments, tests or layout.
fn sources(folder: &Path, prefix: &str, found: &mut BTreeMap<String, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_stem().unwrap().display());
        if path.is_dir() {
            sources(&path, &format!("{name}/"), found);
        } else if !name.ends_with("tests") && name != "testing" {
            let text = fs::read_to_string(path).unwrap();
            let code = text.lines().map(str::trim).filter(|line| !line.starts_with("//"));
            found.insert(name, code.collect::<Vec<_>>().join(" ").replace(" .", "."));
        }
    }
}

/// The words that come straight after `marker`, each with the text that follows it.
fn words_after<'t>(code: &'t str, marker: &'t str) -> impl Iterator<Item = (&'t str, &'t str)> {
    let end = |rest: &str| rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
    code.split(marker).skip(1).map(move |rest| rest.split_at(end(rest)))
}

fn dependencies<'f>(name: &str, files: &'f BTreeMap<String, String>) -> BTreeSet<&'f str> {
    let (code, folder) = (&files[name], name.split_once('/').map(|(folder, _)| folder));
    let modules: BTreeSet<&str> = words_after(code, "crate::").map(|(word, _)| word).collect();
    let siblings: BTreeSet<&str> = words_after(code, "super::").map(|(word, _)| word).collect();
    let defines = |code: &str, method| words_after(code, "fn ").any(|(word, _)| word == method);
    let calls = ["self.", "inner.", ")."].into_iter().flat_map(|receiver| words_after(code, receiver));
    let calls: BTreeSet<&str> = calls
        .filter(|&(method, rest)| rest.starts_with('(') && !defines(code, method))
        .filter(|(method, _)| {
            ["self.", "inner.", "nested()."].iter().any(|it| code.contains(&format!("{it}{method}(")))
        })
        .map(|(method, _)| method)
        .collect();
    let is_used = |other: &str, other_code: &str| match other.split_once('/') {
        Some((own, file)) if Some(own) == folder => {
            siblings.contains(file)
                || (file == "mod" && !siblings.is_empty())
                || calls.iter().any(|method| defines(other_code, method))
        }
        Some((module, _)) => modules.contains(module),
        None => modules.contains(other),
    };
    let others = files.iter().filter(|(other, other_code)| *other != name && is_used(other, other_code));
    others.map(|(other, _)| other.as_str()).collect()
}

#[test]
fn only_the_grammar_forms_a_cycle() {
    let mut files = BTreeMap::new();
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut files);
    let graph: BTreeMap<&str, _> =
        files.keys().map(|name| (name.as_str(), dependencies(name, &files))).collect();
    let is_on_cycle = |start: &&str| {
        let (mut seen, mut pending) = (BTreeSet::new(), Vec::from_iter(&graph[start]));
        while let Some(file) = pending.pop() {
            if seen.insert(file) {
                pending.extend(&graph[file]);
            }
        }
        seen.contains(start)
    };
    assert_eq!(graph.keys().copied().filter(is_on_cycle).collect::<Vec<_>>(), GRAMMAR);
}
