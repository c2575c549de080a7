//! Scripts and the packages that they name, from a folder of unpacked ones.

use gmachine_tests::Scratch;

/// The files of a package whose one module, named like it, gives its version.
pub fn package(folder: &str, name: &str, version: &str, fields: &str) -> String {
    let module = name[..1].to_uppercase() + &name[1..];
    format!(
        "== {folder}/{name}.cabal\nname: {name}\nversion: {version}\nlibrary\n  exposed-modules: {module}\n  {fields}\n\
         == {folder}/{module}.hs\nmodule {module} where\n{name} = \"{version}\"\n"
    )
}

fn with_packages(packages: &[(&str, &str, &str)]) -> Scratch {
    let files = packages
        .iter()
        .map(|(name, version, fields)| package(&format!("packages/{name}-{version}"), name, version, fields));
    Scratch::with_all(&files.collect::<String>())
}

fn run_script(scratch: &Scratch, header: &str, name: &str) -> gmachine_tests::Ended {
    let module = name[..1].to_uppercase() + &name[1..];
    scratch.write("s.hs", format!("{header}\nimport {module}\nmain = putStr {name}"));
    scratch.run("gmc run s.hs")
}

#[test]
fn each_kind_of_header_names_packages_and_so_does_the_command_line() {
    let scratch = with_packages(&[("greet", "1.0", ""), ("greet", "1.2", ""), ("greet", "1.10", "")]);
    for (header, version) in [
        ("{- cabal:\nbuild-depends: base, greet\n-}", "1.10"),
        ("#!/usr/bin/env cabal\n{- cabal: build-depends: greet < 1.5 -}", "1.2"),
        ("{- cabal:\nbuild-depends: greet\n-}\n{- project:\nconstraints: any.greet ==1.0\n-}", "1.0"),
        ("#!/usr/bin/env stack\n-- stack --resolver lts-19.33 script --package greet", "1.10"),
        ("{- stack script\n  --package \"containers greet-1.2\"\n-}", "1.2"),
    ] {
        assert_eq!(run_script(&scratch, header, "greet").success(), version, "{header}");
    }
    run_script(&scratch, "", "greet").failure(1, "cannot find the module `Greet`");
    assert_eq!(scratch.run("gmc run --package greet-1.0 s.hs").success(), "1.0");
    let prompt = scratch.run_with("gmc", &["repl", "--package", "greet"], b"import Greet\ngreet\n");
    assert_eq!(prompt.success(), "\"1.10\"\n");
    scratch.run("gmc run --package ../greet s.hs").failure(2, "expected the name of a package");
}

#[test]
fn the_default_version_is_taken_unless_the_bounds_find_another() {
    let scratch = with_packages(&[("split", "0.2.3.5", ""), ("split", "0.3", "")]);
    let with = |bounds| {
        run_script(&scratch, &format!("{{- cabal: build-depends: base < 1, split {bounds} -}}"), "split")
    };
    assert_eq!(with("").success(), "0.2.3.5");
    assert_eq!(with("> 0.2.4").success(), "0.3");
    assert_eq!(
        with("> 1").failure(0, "warning: s.hs:1: using split-0.2.3.5, although it is not >1").success(),
        "0.2.3.5"
    );
    with("== 0.1").failure(1, "`split ==0.1` is not in the folder").failure(1, "(there is 0.3, 0.2.3.5)");
}

#[test]
fn a_missing_import_names_the_package_that_has_it() {
    let scratch = Scratch::with("s.hs", "import Data.List.Split\nmain = pure ()");
    scratch.run("gmc run s.hs").failure(1, "it is in the package `split`").failure(1, "`--package split`");
}

#[test]
fn a_file_that_does_without_its_header_only_gets_a_warning() {
    let scratch = Scratch::with("s.hs", "{- cabal: build-depends: base, absent -}\nmain = print 1");
    assert_eq!(
        scratch.run("gmc run s.hs").failure(0, "warning: s.hs:1: the package `absent`").success(),
        "1\n"
    );
    scratch.run("gmc fetch s.hs").failure(1, "the package `absent`");
    scratch.write("s.hs", "{- cabal: build-depends: base, containers -}\nmain = print 1");
    assert_eq!(scratch.run("gmc run s.hs").stderr, "");
    assert!(!scratch.path(".cache").exists());
}

#[test]
fn what_cannot_be_built_is_named_with_the_chain_that_needs_it() {
    let chain = "s.hs needs outer-1, which needs inner-2";
    for (fields, words) in [
        ("build-depends: megaparsek", "inner.cabal:5: the package `megaparsek` is not in the folder"),
        ("build-depends: megaparsek", "did you mean `megaparsec`?"),
        ("c-sources: cbits/fast.c", "inner.cabal:5: inner-2 needs the C source `cbits/fast.c`"),
        ("extra-libraries: z", "needs the C library `z`"),
        ("\nbuild-type: Custom", "inner.cabal:6: inner-2 is built by a custom Setup program"),
        ("hs-source-dirs: ../outer-1", "would read `../outer-1`, which is outside its folder"),
    ] {
        let scratch = with_packages(&[("outer", "1", "build-depends: inner"), ("inner", "2", fields)]);
        run_script(&scratch, "{- cabal: build-depends: outer -}", "outer")
            .failure(1, words)
            .failure(1, chain);
    }
    let scratch =
        with_packages(&[("outer", "1", "build-depends: inner"), ("inner", "2", "build-depends: outer")]);
    let cycle = "the packages form a cycle\n  outer-1 needs inner-2, which needs outer-1";
    run_script(&scratch, "{- cabal: build-depends: outer -}", "outer").failure(1, cycle);
}

#[test]
fn only_the_modules_that_are_imported_are_compiled() {
    let scratch = with_packages(&[("outer", "1", "build-depends: inner"), ("inner", "2", "")]);
    scratch
        .write("packages/inner-2/Inner.hs", "{-# LANGUAGE TemplateHaskell #-}\nmodule Inner where\nx = $(y)");
    assert_eq!(run_script(&scratch, "{- cabal: build-depends: outer -}", "outer").success(), "1");
    scratch.write("packages/outer-1/Outer.hs", "module Outer where\nimport Inner");
    scratch
        .run("gmc run s.hs")
        .failure(1, "TemplateHaskell")
        .failure(1, "s.hs needs outer-1, which needs inner-2");
}

#[test]
fn a_package_keeps_its_options_its_warnings_and_its_includes_to_itself() {
    let scratch = with_packages(&[("greet", "1", "default-extensions: CPP\n  include-dirs: include")]);
    scratch.write_all(
        "== packages/greet-1/Greet.hs\nmodule Greet where\n#include \"word.h\"\n#ifndef MINE\ngreet = WORD\n#endif\nf (Just x) = x\n\
         == packages/greet-1/include/word.h\n#define WORD \"hello\"\n== secret.h\n#define WORD \"secret\"",
    );
    assert_eq!(run_script(&scratch, "{- cabal: build-depends: greet -}", "greet").success(), "hello");
    assert_eq!(scratch.run("gmc check -DMINE s.hs").failure(0, "").stderr, "");
    scratch.write("packages/greet-1/include/word.h", "#include \"../../../secret.h\"");
    scratch.run("gmc run s.hs").failure(1, "secret.h");
}

#[test]
fn a_header_cannot_reach_outside_of_the_scripts_folder() {
    let scratch = Scratch::with_all(&package("other", "greet", "1", ""));
    for header in [
        "{- cabal: hs-source-dirs: ../other -}",
        "{- cabal: build-depends: greet -}\n{- project: packages: ../other -}",
    ] {
        scratch.write("mine/s.hs", format!("{header}\nimport Greet\nmain = putStr greet"));
        scratch.run("gmc run mine/s.hs").failure(1, "`../other` is outside of the script's folder");
    }
}

#[test]
fn a_default_version_may_lack_a_dependency_that_it_never_imports() {
    let scratch = with_packages(&[("split", "0.2.3.5", "build-depends: unused")]);
    assert_eq!(run_script(&scratch, "{- cabal: build-depends: split -}", "split").success(), "0.2.3.5");
    scratch.write("packages/split-0.2.3.5/Split.hs", "module Split where\nimport Unused");
    scratch.run("gmc run s.hs").failure(1, "split.cabal:5: the package `unused` is not in the folder");
}

#[test]
fn the_packages_that_rest_on_c_or_on_ghc_are_built_in() {
    let source = r#"{- cabal: build-depends: base-orphans, clock, text-short, wcwidth -}
import Data.Char.WCWidth
import Data.Functor.Classes
import Data.Orphans ()
import qualified Data.Text.Short as S
import System.Clock
main = do
  [earlier, later] <- mapM getTime [Monotonic, Monotonic]
  print (earlier <= later, diffTimeSpec (TimeSpec 1 5) (TimeSpec 3 0), map wcwidth "a\x301\x6f22\n")
  print (S.splitAtEnd 1 (S.pack "abc"), S.pack "abc" S.!? 3, liftEq (==) ('a', 'b', 1) ('a', 'c', 1))
"#;
    let expected = r#"(True,TimeSpec {sec = 1, nsec = 999999995},[1,0,2,-1])
(("ab","c"),Nothing,False)
"#;
    assert_eq!(Scratch::with("s.hs", source).run("gmc run s.hs").success(), expected);
}
