//! Projects: finding them, choosing a component, testing them, and what cabal gives their modules.

use gmachine_tests::{Scratch, run};

const SHOP: &str = r#"== shop.cabal
cabal-version: 2.4
name: shop
version: 1.2.3
data-dir: assets
library
  hs-source-dirs: src
  exposed-modules: Shop
  other-modules: Prices, Unused
executable till
  main-is: Till.hs
  hs-source-dirs: app
  build-depends: base, shop
executable stock
  main-is: Stock.hs
  hs-source-dirs: app
  build-depends: base
test-suite adds
  main-is: Adds.hs
  hs-source-dirs: test
  build-depends: base, shop
test-suite reads
  main-is: Reads.hs
  hs-source-dirs: test
== src/Shop.hs
module Shop where
import Prices
total = sum prices
== src/Prices.hs
module Prices where
prices = [1, 2, 3 :: Int]
== src/Unused.hs
module Unused where
== app/Till.hs
import Shop
import System.Environment
main = do { name <- getProgName; arguments <- getArgs; print (name, total, arguments) }
== app/Stock.hs
import Data.Version
import Paths_shop
main = do { putStrLn (showVersion version); getDataFileName "stock.txt" >>= readFile >>= putStr }
== assets/stock.txt
seven apples
== test/Adds.hs
import Shop
import System.Environment
import System.Exit
main = getArgs >>= \arguments -> if total == 6 then print arguments else exitFailure
== test/Reads.hs
main = readFile "assets/stock.txt" >>= putStr"#;

#[test]
fn a_component_is_chosen_by_any_of_its_names() {
    let scratch = Scratch::with_all(SHOP);
    for line in
        ["-c till . a", "--component exe:till . a", "till a", "shop:exe:till -- a", "-c till shop.cabal a"]
    {
        assert_eq!(scratch.run(&format!("gmc run {line}")).success(), "(\"till\",6,[\"a\"])\n", "{line}");
    }
    scratch.run("gmc run").failure(2, "more than one executable").failure(2, "shop:exe:till, shop:exe:stock");
    scratch.run("gmc run -c tilt").failure(2, "no component `tilt`");
    scratch.run("gmc run tilt").failure(2, "cannot read tilt");
    scratch.run("gmc run -c till app/Till.hs").failure(2, "--component goes with a project");
    scratch.run("gmc run assets").failure(2, "there is no .cabal file");
    Scratch::default().run("gmc build").failure(2, "in this folder or above it");
}

#[test]
fn the_nearest_project_is_found_from_below_and_so_are_its_data_files() {
    let scratch = Scratch::with_all(SHOP);
    let stock = || {
        let mut command = scratch.command("gmc");
        command.args(["run", "stock"]).current_dir(scratch.path("src"));
        command
    };
    assert_eq!(run(&mut stock(), b"").success(), "1.2.3\nseven apples\n");
    scratch.write("moved/stock.txt", "none\n");
    assert_eq!(run(stock().env("shop_datadir", "../moved"), b"").success(), "1.2.3\nnone\n");
}

#[test]
fn a_file_never_reads_the_cabal_file_beside_it() {
    Scratch::with_all(SHOP).run("gmc run app/Till.hs").failure(1, "cannot find the module `Shop`");
}

#[test]
fn build_writes_each_executable_and_nothing_else() {
    let scratch = Scratch::default();
    scratch.write_all(&SHOP.replace("== ", "== shop/").replace("total == shop/", "total == "));
    let before = scratch.files("shop");
    scratch.run("gmc build shop").success();
    assert_eq!(scratch.run("gmvm till.gmb").success(), "(\"till\",6,[])\n");
    assert_eq!(scratch.run("gmvm stock.gmb").success(), "1.2.3\nseven apples\n");
    assert_eq!(scratch.files("shop"), before);
    scratch.run("gmc build shop -o one.gmb").failure(2, "more than one executable");
    scratch.run("gmc build shop -c till -o shop/shop.cabal").failure(2, "would overwrite");
    assert_eq!(scratch.run("gmc eval -c till shop").success(), "(\"Till\",6,[])\n");
}

#[test]
fn check_reaches_every_listed_module_and_says_each_thing_once() {
    let scratch = Scratch::with_all(SHOP);
    assert_eq!(scratch.run("gmc check").stderr, "");
    scratch.write("src/Unused.hs", "module Unused where\nx = y");
    scratch.write("src/Prices.hs", "module Prices where\nprices = [1 :: Int]\nf (Just x) = x");
    // The second time, the warning comes from the cache.
    for _ in 0..2 {
        let messages =
            scratch.run("gmc check --message-format short").failure(1, "src/Unused.hs:2:5: error").stderr;
        assert_eq!(messages.matches("src/Prices.hs:3:1: warning").count(), 1, "{messages}");
    }
    scratch.run("gmc build -c lib:shop").failure(1, "src/Unused.hs:2:5");
    std::fs::remove_file(scratch.path("src/Unused.hs")).unwrap();
    scratch.run("gmc check --message-format short").failure(1, "shop.cabal:8:1: error: there is no");
    scratch
        .run("gmc check")
        .failure(1, "shop.cabal:8: there is no `Unused.hs` in the source folders (`src`)");
}

#[test]
fn test_runs_every_suite_in_its_package_and_fails_if_one_does() {
    let scratch = Scratch::with_all(SHOP);
    let printed =
        run(scratch.command("gmc").args(["test", "--", "-x"]).current_dir(scratch.path("app")), b"");
    assert_eq!(
        printed.success(),
        "running shop:adds\n[\"-x\"]\nshop:adds passed\nrunning shop:reads\nseven apples\nshop:reads passed\n\
         2 of 2 test suites passed\n"
    );
    for broken in ["prices = [0 :: Int]", "prices = nothing"] {
        scratch.write("src/Prices.hs", format!("module Prices where\n{broken}"));
        let ended = scratch.run("gmc test").failure(1, "");
        assert!(ended.stdout.ends_with(b"shop:reads passed\n1 of 2 test suites passed; failed: shop:adds\n"));
    }
    assert!(scratch.run("gmc test reads").success().ends_with("1 of 1 test suite passed\n"));
}

#[test]
fn the_prompt_has_the_library_and_reloads_it() {
    let scratch = Scratch::with_all(SHOP);
    let input = "total\nimport Prices\nprices\n\
                 writeFile \"src/Prices.hs\" \"module Prices where prices = [9 :: Int]\"\n:reload\ntotal\n";
    assert_eq!(
        scratch.run_with("gmc", &["repl", "."], input.as_bytes()).success(),
        "Ok, loaded the library shop.\n6\n[1,2,3]\nOk, loaded the library shop.\n9\n"
    );
    assert_eq!(scratch.run_with("gmc", &["repl"], b":type total\n").stdout, b"");
}

const PAIR: &str = r#"== cabal.project
packages: app libraries/*/
package left
  flags: +loud
== app/app.cabal
name: app
version: 1
executable app
  main-is: Main.hs
  build-depends: base, left, right
  default-extensions: CPP
== libraries/left/left.cabal
name: left
version: 0.4
flag loud
  default: False
library
  exposed-modules: Same
  other-modules: Secret
  build-depends: deep
  default-extensions: CPP
  if flag(loud)
    cpp-options: -DSIDE="LEFT"
== libraries/left/Same.hs
module Same where
side = SIDE
== libraries/left/Secret.hs
module Secret where
== libraries/right/package.yaml
name: right
library: {}
== libraries/right/Same.hs
module Same where
side = "right"
== libraries/deep/deep.cabal
name: deep
version: 1
library
  exposed-modules: Deep
== libraries/deep/Deep.hs
module Deep where"#;

#[test]
fn imports_name_their_packages_and_macros_give_their_versions() {
    let scratch = Scratch::with_all(PAIR);
    let main = r#"import qualified "left" Same as L
import qualified "right" Same as R
import "base" Data.List (sort)
import "this" Data.List (mine)
#if MIN_VERSION_left(0,4,0) && !MIN_VERSION_left(0,4,1) && !defined(VERSION_deep) && !defined(SIDE)
main = print (sort [R.side, L.side, VERSION_left, CURRENT_PACKAGE_VERSION, mine])
#endif"#;
    scratch.write_all(&format!(
        "== app/Main.hs\n{main}\n== app/Data/List.hs\nmodule Data.List where mine = \"mine\""
    ));
    let expected = "[\"0.4\",\"1\",\"LEFT\",\"mine\",\"right\"]\n";
    assert_eq!(scratch.run("gmc run").success(), expected);
    assert_eq!(scratch.run("gmc run app").success(), expected);
}

#[test]
fn the_header_of_base_gives_the_types_of_c() {
    let scratch = Scratch::with_all(PAIR);
    scratch.write(
        "app/Main.hs",
        "#include \"HsBaseConfig.h\"\nimport Data.Word\nmain = print (maxBound :: HTYPE_MODE_T)",
    );
    assert_eq!(scratch.run("gmc run").success(), "4294967295\n");
}

#[test]
fn an_import_that_fails_says_why() {
    let scratch = Scratch::with_all(PAIR);
    for (import, words) in [
        ("Same", "both `left` and `right` have it"),
        ("Secret", "it is a hidden module of left-0.4"),
        ("Deep", "add `deep` to `build-depends` in app/app.cabal"),
        ("Data.List.Split", "add `split` to `build-depends`"),
        ("\"deep\" Deep", "does not depend on a package `deep`"),
        ("Parser", "app/Parser.y needs the preprocessor `happy`"),
        ("Nowhere", "nor in the source folders (`.`)"),
    ] {
        scratch.write_all(&format!("== app/Main.hs\nimport {import}\nmain = pure ()\n== app/Parser.y"));
        scratch.run("gmc run").failure(1, "app/Main.hs:1:").failure(1, words);
    }
}

#[test]
fn mixins_rename_modules_and_main_may_have_any_name() {
    let scratch = Scratch::with_all(PAIR);
    scratch.write_all(
        "== app/app.cabal\nname: app\nversion: 1\nexecutable app\n  main-is: Start.hs\n  ghc-options: -main-is Start.go\n  \
         build-depends: left, right, containers\n  mixins: left hiding (Same), left (Same as L), containers (Data.Set as S)\n\
         == app/Start.hs\nmodule Start where\nimport qualified L\nimport Same\nimport S\ngo = print (fromList [L.side, side])",
    );
    assert_eq!(scratch.run("gmc run").success(), "fromList [\"LEFT\",\"right\"]\n");
}

#[test]
fn hspec_discover_is_built_in() {
    let scratch = Scratch::with_all(
        r#"== package.yaml
name: tested
dependencies: [base]
tests:
  spec: {main: Spec.hs, source-dirs: test, dependencies: hspec, build-tools: hspec-discover}
== packages/hspec-2.8.5/hspec.cabal
name: hspec
version: 2.8.5
library
  exposed-modules: Test.Hspec
== packages/hspec-2.8.5/Test/Hspec.hs
module Test.Hspec where
type Spec = IO ()
hspec spec = spec :: Spec
describe name spec = putStrLn name >> spec :: Spec
== test/Spec.hs
{-# OPTIONS_GHC -F -pgmF hspec-discover #-}
== test/Day10Spec.hs
module Day10Spec where spec = print 10
== test/Day2Spec.hs
module Day2Spec where spec = print 2
== test/Helper.hs
not Haskell
== test/Parts/InnerSpec.hs
module Parts.InnerSpec where spec = print 0
== test/Parts/SpecHook.hs
module Parts.SpecHook where hook spec = putStrLn "hooked" >> spec"#,
    );
    assert!(scratch.run("gmc test").success().contains("\nDay2\n2\nDay10\n10\nhooked\nParts.Inner\n0\n"));
    scratch.write("test/Spec.hs", "{-# OPTIONS_GHC -F -pgmF touch #-}");
    scratch.run("gmc test").failure(1, "needs the preprocessor `touch`");
}

#[test]
fn a_wrong_project_is_named_with_its_line_and_cause() {
    let executable = "== p.cabal\nname: p\nversion: 1\nexecutable p\n  main-is: Main.hs\n";
    for (rest, words) in [
        ("  build-depends: base\n    containers", "p.cabal:6: expected a comma, but found `containers`"),
        ("  default-extensions: LambdaCas", "p.cabal:5: there is no extension `LambdaCas`"),
        ("  hs-source-dirs: src", "p.cabal:4: there is no `Main.hs` in the source folders (`src`)"),
        ("  c-sources: fast.c", "p.cabal:5: the executable `p` of p-1 needs the C source `fast.c`"),
        ("  build-depends: p", "p.cabal:5: the package `p` has no library `p`"),
        ("== cabal.project\npackages: .\n  gone/", "cabal.project:2: there is no package at `gone/`"),
        ("== cabal.project\nimport: cabal.project", "cabal.project:1: the imports form a cycle"),
        ("== q.cabal", "several .cabal files, p.cabal and q.cabal"),
    ] {
        Scratch::with_all(&format!("{executable}{rest}\n== Main.hs\nmain = pure ()"))
            .run("gmc run")
            .failure(1, words);
    }
}
