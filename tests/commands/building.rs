//! `gmc build`, `check` and `emit`.

use gmachine_tests::Scratch;

const NUMBER: &str = "main = print (6 * 7 :: Int)\n";

#[test]
fn build_writes_a_file_beside_the_source() {
    let scratch = Scratch::with("un dossier é/answer.hs", NUMBER);
    assert_eq!(scratch.run("gmc build 'un dossier é/answer.hs'").success(), "");
    assert_eq!(scratch.run("gmvm 'un dossier é/answer.gmb'").success(), "42\n");
}

#[test]
fn a_program_that_prints_a_number_is_small() {
    let scratch = Scratch::with("a.hs", NUMBER);
    scratch.run("gmc build a.hs").success();
    assert!(scratch.read("a.gmb").len() < 64_000);
}

#[test]
fn the_same_source_gives_the_same_bytes_in_any_folder() {
    let source = "import qualified Data.Map as Map\nf (Just x) = x\nmain = print (f (Map.lookup 1 (Map.singleton 1 'a')))\n";
    let (one, other) = (Scratch::with("a.hs", source), Scratch::with("deep/er/a.hs", source));
    for level in ["-O0", "-O1", "-O2"] {
        one.run(&format!("gmc build {level} a.hs")).success();
        other.run(&format!("gmc build {level} deep/er/a.hs -o a.gmb")).success();
        assert!(one.read("a.gmb") == other.read("a.gmb"));
    }
}

#[test]
fn textbook_code_is_that_of_the_books() {
    let scratch = Scratch::with("a.hs", "apply f x = f (f x)\nmain = print (apply succ 'a')\n");
    scratch.run("gmc build -O0 a.hs").success();
    let listing = scratch.run("gmvm --disassemble a.gmb").success();
    let apply = listing.split("\n\n").find(|function| function.starts_with(".function Main.apply ")).unwrap();
    let code: Vec<_> = apply.lines().skip(1).map(str::trim).collect();
    assert_eq!(code, ["push 1", "push 1", "mkap", "push 1", "mkap", "update 2", "pop 2", "unwind"]);
    assert_eq!(scratch.run("gmc emit gcode -O0 a.hs").success(), listing);
}

#[test]
fn emit_shows_each_stage_of_the_users_own_definitions() {
    let scratch =
        Scratch::with("a.hs", "total [] = 0\ntotal (x : xs) = x + total xs\nmain = print (total [1, 2])\n");
    for (stage, mark) in [("enriched", "[]"), ("core", "case"), ("supercombinators", "case")] {
        let text = scratch.run(&format!("gmc emit {stage} -O0 a.hs")).success();
        assert!(text.contains("total") && text.contains(mark) && text.lines().count() < 60, "{text}");
    }
}

#[test]
fn a_wrong_program_leaves_the_old_output() {
    let scratch = Scratch::with("a.hs", "main = prnt 1\n");
    scratch.write("a.gmb", "old");
    scratch.run("gmc build a.hs").failure(1, "a.hs:1:8");
    assert_eq!(scratch.read("a.gmb"), b"old");
}

#[test]
fn a_source_file_is_never_overwritten() {
    let scratch = Scratch::with("a.hs", NUMBER);
    scratch.run("gmc build a.hs -o ./a.hs").failure(2, "source file");
    assert_eq!(scratch.read("a.hs"), NUMBER.as_bytes());
}

#[test]
fn wrong_usage_has_status_2() {
    let scratch = Scratch::with("a.hs", NUMBER);
    scratch.write("a.txt", NUMBER);
    scratch.run("gmc build missing.hs").failure(2, "cannot read missing.hs");
    scratch.run("gmc build a.txt").failure(2, "should end in .hs");
    scratch.run("gmc build a.hs -o nowhere/a.gmb").failure(2, "cannot write nowhere/a.gmb");
    scratch.run("gmc build -O3 a.hs").failure(2, "possible values");
    scratch.run("gmc frobnicate").failure(2, "Usage");
    scratch.run("gmvm missing.gmb").failure(2, "missing.gmb");
    scratch.run("gmvm --max-heap lots a.gmb").failure(2, "--max-heap");
}

#[test]
fn modules_are_found_on_the_search_path() {
    let scratch = Scratch::with("app/Main.hs", "import Shape.Square\nmain = print (area 3)\n");
    scratch.write("lib/Shape/Square.hs", "module Shape.Square where\narea :: Int -> Int\narea n = n * n\n");
    scratch.run("gmc run app/Main.hs").failure(1, "Shape.Square");
    assert_eq!(scratch.run("gmc run -i lib app/Main.hs").success(), "9\n");
    assert_eq!(scratch.run("gmc run -ilib app/Main.hs").success(), "9\n");
}

#[test]
fn a_users_module_may_have_the_name_of_a_library_module() {
    let scratch = Scratch::with(
        "Main.hs",
        "import Data.List\nimport Data.Set (fromList)\nmain = print (sort, fromList \"ba\")\n",
    );
    scratch.write("Data/List.hs", "module Data.List where\nsort :: Int\nsort = 7\n");
    assert_eq!(scratch.run("gmc run Main.hs").success(), "(7,fromList \"ab\")\n");
}

#[test]
fn only_a_program_needs_main() {
    let scratch = Scratch::with("Shape.hs", "module Shape where\narea n = n * n\n");
    scratch.run("gmc check Shape.hs").success();
    scratch.run("gmc build Shape.hs").failure(1, "main");
}

#[test]
fn warnings_come_with_check_or_on_request() {
    let scratch = Scratch::with("a.hs", "f (Just x) = x\nmain = print (f (Just ()))\n");
    assert_eq!(scratch.run("gmc build a.hs").stderr, "");
    scratch.run("gmc build -W a.hs").failure(0, "Nothing");
    let warning = scratch.run("gmc check a.hs").failure(0, "a.hs:1:1").stderr;
    assert!(warning.starts_with("warning") && !warning.contains('\x1b'));
}

#[test]
fn a_mistake_in_gcode_has_a_place() {
    let scratch = Scratch::with("a.gasm", ".function main 0\n    push 3\n    return\n");
    scratch.run("gmc build a.gasm").failure(1, "a.gasm:2:5");
}

#[test]
fn both_commands_describe_themselves() {
    let scratch = Scratch::default();
    for (name, completions) in [("gmc", "completions"), ("gmvm", "--completions")] {
        assert!(scratch.run(&format!("{name} --help")).success().contains("Examples:"));
        let version = scratch.run(&format!("{name} --version")).success();
        assert_eq!(version, format!("{name} {}\n", env!("CARGO_PKG_VERSION")));
        assert!(scratch.run(&format!("{name} {completions} bash")).success().contains("--max-heap"));
    }
}
