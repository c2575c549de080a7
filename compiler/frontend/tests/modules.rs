//! Following imports and resolving names, against a library of two small modules.

use std::collections::BTreeMap;
use std::sync::Arc;

use gmc_frontend::{Build, File, Interface, Loader, Offer, Package, Source};
use gmc_source::{PackageId, render};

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
    (
        "Data.List",
        "module Data.List where { sort x = x; nub x = x; instance Eq Bool where { _ == _ = True } }",
    ),
    ("Newer", "module Newer where { recent = True; instance Eq (Maybe a) where { _ == _ = True } }"),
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
    fn source(&self, module: &str, importer: &Arc<Package>) -> Result<Option<Source>, String> {
        if module == "Locked" {
            return Err("permission denied".into());
        }
        // A source called `other:M` is a module of that package, which its own modules prefer.
        let (own, foreign) = (importer.id.name() != "other", format!("other:{module}"));
        let named = |wanted: &str| self.sources.iter().find(|(name, _)| *name == wanted);
        let (found, package) = match named(module).filter(|_| own) {
            Some(found) => (Some(found), importer.clone()),
            None => (named(&foreign), Package::new(PackageId::new("other")).into()),
        };
        Ok(found.map(|(_, text)| Source { file: file(module, text), package }))
    }

    fn interface(&self, module: &str) -> Option<&[u8]> {
        self.interfaces.get(module).map(Vec::as_slice)
    }

    fn library_modules(&self) -> Vec<&str> {
        self.interfaces.keys().map(String::as_str).collect()
    }

    fn include(&self, name: &str, _: &str, _: &Package) -> Option<File> {
        let (_, text) = self.sources.iter().find(|(path, _)| *path == name)?;
        Some(File { path: name.into(), bytes: text.as_bytes().into() })
    }
}

fn file(module: &str, text: &str) -> File {
    File { path: format!("{module}.hs"), bytes: text.into() }
}

fn compilation(sources: &'static [(&str, &str)]) -> Build<Memory> {
    compilation_of(sources, Package::new(PackageId::main()))
}

/// All that `Newer` offers is weak.
fn compilation_of(sources: &'static [(&str, &str)], package: Package) -> Build<Memory> {
    let loader = Memory { sources: LIBRARY, interfaces: BTreeMap::new() };
    let mut library = Build::new(loader, Package::new(PackageId::library()));
    assert!(library.compile_modules(&["Data.List", "Newer"]), "{:?}", library.diagnostics);
    let mut interfaces = BTreeMap::new();
    for module in &library.modules {
        let mut interface = Interface::clone(&module.interface);
        interface
            .weaken(|offer| matches!(offer, Offer::Export("recent") | Offer::Instance { head: "Maybe", .. }));
        interfaces.insert(interface.id.to_string(), interface.encode());
    }
    Build::new(Memory { sources, interfaces }, package)
}

fn messages_for(source: &str) -> String {
    let mut compilation = compilation(PROGRAM);
    assert!(compilation.compile_root(file("Main", source)).is_none(), "{source}");
    compilation.diagnostics.iter().map(|error| render(error, &compilation.sources, false) + "\n").collect()
}

fn compiled_modules(sources: &'static [(&str, &str)], root: &str) -> Vec<String> {
    let mut compilation = compilation(sources);
    assert!(compilation.compile_root(file("Top", root)).is_some(), "{:?}", compilation.diagnostics);
    compilation.modules.iter().map(|module| module.interface.id.to_string()).collect()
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

#[test]
fn a_module_must_agree_with_its_boot_file() {
    let sources = &[
        ("Back.hs-boot", "module Back where { data T = B | A; instance Eq T; kept, changed, gone :: Bool }"),
        ("Back", "module Back where { import Top; data T = A | B; kept = top; changed = Just top }"),
    ];
    let mut build = compilation(sources);
    let root = "module Top where { import {-# SOURCE #-} Back; top = kept }";
    assert!(build.compile_root(file("Top", root)).is_none());
    let [error] = &build.diagnostics[..] else { panic!("{:?}", build.diagnostics) };
    let broken = [
        "the constructor `A` differs",
        "the constructor `B` differs",
        "`changed` differs",
        "`gone` is missing",
        "the instance `Eq T` is missing",
    ];
    assert_eq!(error.notes, broken);
}

/// Two modules with rival instances, one that uses the first, and one that forgets to import either.
const ORPHANS: &[(&str, &str)] = &[
    ("Kind", "module Kind where { data K = K; class C a where { c :: a -> Bool } }"),
    ("Yes", "module Yes where { import Kind; instance C K where { c _ = True }; yes = c K }"),
    ("No", "module No where { import Kind; import Data.List; instance C K where { c _ = False }; no = c K }"),
    ("User", "module User where { import Kind; import Yes; twice f x = f (f x); user = twice map (c K) }"),
    ("Forgetful", "module Forgetful where { import Kind; forgetful = c K }"),
];

/// The interface and the code of each module.
fn outputs(build: &Build<Memory>) -> BTreeMap<String, Vec<u8>> {
    let output = |module: &gmc_frontend::CompiledModule| {
        let bytes = bincode::serialize(&(module.interface.encode(), &module.definitions)).unwrap();
        (module.interface.id.to_string(), bytes)
    };
    build.modules.iter().map(output).collect()
}

#[test]
fn a_module_has_the_same_bytes_alone_in_any_order_and_on_any_thread() {
    let built = |names: &[&str], threads| {
        let mut build = compilation(ORPHANS).with_threads(threads);
        assert!(build.compile_modules(names) && build.diagnostics.is_empty(), "{:?}", build.diagnostics);
        outputs(&build)
    };
    let all = built(&["Yes", "No", "User"], 1);
    assert_eq!(all.len(), 4);
    assert_eq!(built(&["No", "User", "Yes"], 1), all);
    assert_eq!(built(&["User", "No"], 4), all);
    for name in ["Kind", "Yes", "No", "User"] {
        let alone = std::thread::scope(|scope| scope.spawn(|| built(&[name], 1)).join().unwrap());
        assert_eq!(alone[name], all[name], "{name}");
    }
}

#[test]
fn an_instance_that_is_not_imported_is_a_last_resort_with_a_warning() {
    assert!(!compilation(ORPHANS).compile_modules(&["Forgetful"]));
    for threads in [1, 4] {
        let mut build = compilation(ORPHANS).with_threads(threads);
        assert!(build.compile_modules(&["Yes", "Forgetful"]));
        let [warning] = &build.diagnostics[..] else { panic!("{:?}", build.diagnostics) };
        assert!(!warning.is_error());
        assert_eq!(warning.hints, ["add `import Yes ()`"]);
    }
}

#[test]
fn two_packages_may_each_have_a_module_of_one_name() {
    let sources = &[
        ("Util", "module Util where data T = Mine"),
        ("other:Util", "module Util where data T = Theirs"),
        ("other:Api", "module Api (theirs) where { import Util; theirs = Theirs }"),
    ];
    let root = "module Top where { import Util; import Api; pair = (Mine, theirs) }";
    assert_eq!(compiled_modules(sources, root), ["Util", "other:Util", "other:Api", "Top"]);
    let confused = "module Top where { import Util; import Api; both = [Mine, theirs] }";
    assert!(compilation(sources).compile_root(file("Top", confused)).is_none());
}

#[test]
fn extensions_belong_to_a_package() {
    const SOURCES: &[(&str, &str)] =
        &[("Own", "module Own where f = \\case x -> x"), ("other:Far", "module Far where f = \\case x -> x")];
    let mut package = Package::new(PackageId::main());
    package.extensions.switch("LambdaCase").unwrap();
    let mut build = compilation_of(SOURCES, package);
    assert!(build.compile_modules(&["Own"]));
    assert!(!build.compile_modules(&["Far"]));
}

#[test]
fn weak_names_and_instances_give_way_and_others_do_not() {
    let compile = |body: &str| {
        let mut build = compilation(PROGRAM);
        build.compile_root(file("Top", &format!("module Top where {{ {body} }}")))?;
        let mut modules = Vec::new();
        for definition in &build.modules[0].definitions {
            definition.body.for_each_global(&mut |global| modules.push(global.module));
        }
        Some(modules.contains(&"Newer".into()))
    };
    assert_eq!(compile("import Newer; x = recent"), Some(true));
    assert_eq!(compile("import Newer; recent = False; x = recent"), Some(false));
    assert_eq!(compile("import Data.List; sort = False; x = sort"), None);
    let (instance, usage) = ("where { _ == _ = False }", "x = Just True == Nothing");
    assert_eq!(compile(&format!("import Newer; {usage}")), Some(true));
    for head in ["(Maybe a)", "(Maybe Bool)"] {
        assert_eq!(compile(&format!("import Newer; instance Eq {head} {instance}; {usage}")), Some(false));
    }
    assert_eq!(compile(&format!("import Data.List; instance Eq Bool {instance}")), None);
}

#[test]
fn outside_main_a_main_need_not_be_an_action() {
    let root = compilation(PROGRAM).compile_root(file("Top", "module Top where main = True"));
    assert_eq!(root.map(|root| root.main), Some(None));
    assert!(compilation(PROGRAM).compile_root(file("Main", "main = True")).is_none());
}

#[test]
fn haskell_2010_warns_of_a_scoped_type_variable() {
    let body = "module Top where { f :: forall a. a -> a; f x = y where { y :: a; y = x } }";
    let warnings = |pragma: &str| {
        let mut build = compilation(PROGRAM);
        build.compile_root(file("Top", &format!("{{-# LANGUAGE {pragma} #-}} {body}")))?;
        Some(build.diagnostics.len())
    };
    assert_eq!(warnings("Haskell2010"), Some(1));
    assert_eq!(warnings("ScopedTypeVariables, Haskell2010"), Some(0));
    assert_eq!(warnings("NoScopedTypeVariables"), None);
}

/// The work that the front end spends on a root module, whether or not it has mistakes.
fn work(source: &str) -> u64 {
    let compile = || {
        let mut build = compilation(PROGRAM);
        gmc_source::work::limited(u64::MAX, || build.compile_root(file("Top", source))).unwrap().1
    };
    gmc_source::on_deep_stack(compile).unwrap()
}

#[test]
fn work_grows_in_proportion_to_the_source() {
    // A start, a part that is repeated with its number for `#`, and an end.
    let shapes = [
        ("module Top where\n", "import Data.List (sort)\n", ""),
        ("module Top where\n", "f# x = unknown# x\n", ""),
        ("module Top where\nimport Data.List (sort", ", unknown#", ")"),
        ("module Top where\ndata R = R { f :: ()", ", f# :: ()", " }\nr = missing"),
        ("{-# LANGUAGE CPP #-}\nmodule Top where\n#define I(x) x\n", "x# = I(I(True))\n", ""),
    ];
    for (start, part, end) in shapes {
        let [small, large] = [300, 3000].map(|count| {
            let parts: String = (0..count).map(|number| part.replace('#', &format!("{number:04}"))).collect();
            work(&format!("{start}{parts}{end}"))
        });
        assert!(small < large && large <= 11 * small, "{part}: {small} and {large}");
    }
}
