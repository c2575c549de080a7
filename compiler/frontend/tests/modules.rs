//! Following imports and resolving names, against a library of two small modules.

use std::collections::BTreeMap;

use gmc_frontend::{Compilation, File, Loader, Options};
use gmc_source::render;

/// Sources with one kind of mistake each, after a line `== title`.
const MISTAKES: &str = include_str!("mistakes.txt");

const LIBRARY: &[(&str, &str)] = &[
    (
        "Prelude",
        "module Prelude where
         infix 4 ==
         infixr 5 ++
         data Bool = False | True
         data Maybe a = Nothing | Just a
         class Eq a where (==) :: a -> a -> Bool
         x * _ = x
         map x = x
         x ++ _ = x",
    ),
    ("Data.List", "module Data.List where { sort x = x; nub x = x }"),
];

const PROGRAM: &[(&str, &str)] = &[
    ("Ping", "module Ping where import Pong"),
    ("Pong", "module Pong where import Ping"),
    ("Misnamed", "module Other where"),
    ("Left", "module Left where import Shared"),
    ("Right", "module Right where import Shared"),
    ("Shared", "module Shared where"),
];

struct Memory {
    sources: &'static [(&'static str, &'static str)],
    interfaces: BTreeMap<String, Vec<u8>>,
}

impl Loader for Memory {
    fn source(&self, module: &str) -> Result<Option<File>, String> {
        if module == "Locked" {
            return Err("permission denied".into());
        }
        Ok(self.sources.iter().find(|(name, _)| *name == module).map(|(name, text)| file(name, text)))
    }

    fn interface(&self, module: &str) -> Option<&[u8]> {
        self.interfaces.get(module).map(Vec::as_slice)
    }

    fn library_modules(&self) -> Vec<&str> {
        self.interfaces.keys().map(String::as_str).collect()
    }

    fn include(&self, _: &str, _: &str) -> Option<File> {
        None
    }
}

fn file(module: &str, text: &str) -> File {
    File { path: format!("{module}.hs"), bytes: text.into() }
}

fn compilation(sources: &'static [(&str, &str)]) -> Compilation<Memory> {
    let options = Options { is_library: true, ..Options::default() };
    let mut library = Compilation::new(Memory { sources: LIBRARY, interfaces: BTreeMap::new() }, options);
    assert!(library.compile_module("Data.List"), "{:?}", library.diagnostics);
    let interfaces =
        library.modules.iter().map(|module| (module.name.to_string(), module.interface())).collect();
    Compilation::new(Memory { sources, interfaces }, Options::default())
}

fn messages_for(source: &str) -> String {
    let mut compilation = compilation(PROGRAM);
    assert!(compilation.compile_root(file("Main", source)).is_none(), "{source}");
    compilation.diagnostics.iter().map(|error| render(error, &compilation.sources, false) + "\n").collect()
}

fn compiled_modules(sources: &'static [(&str, &str)], root: &str) -> Vec<String> {
    let mut compilation = compilation(sources);
    assert!(compilation.compile_root(file("Top", root)).is_some(), "{:?}", compilation.diagnostics);
    compilation.modules.iter().map(|module| module.name.to_string()).collect()
}

#[test]
fn messages() {
    let cases = MISTAKES["== ".len()..].split("\n== ").filter_map(|case| case.split_once('\n'));
    let report =
        |(title, source)| format!("== {title}\n{}\n", messages_for(&format!("{source}\nmain = main")));
    insta::assert_snapshot!(cases.map(report).collect::<String>());
}

#[test]
fn a_program_needs_main() {
    assert!(messages_for("mian = True").contains("did you mean `mian`?"));
}

#[test]
fn a_module_is_compiled_once_and_before_its_importers() {
    let modules = compiled_modules(PROGRAM, "module Top where { import Left; import Right }");
    assert_eq!(modules, ["Shared", "Left", "Right", "Top"]);
}

#[test]
fn a_module_with_a_name_from_the_library_has_an_identity_of_its_own() {
    let own = &[("Data.List", "module Data.List where own = True")];
    assert_eq!(
        compiled_modules(own, "module Top where { import Data.List; x = own }"),
        ["main:Data.List", "Top"]
    );
}
