//! `gmc equiv` and `gmc fuzz`.

use gmachine_tests::Scratch;

#[test]
fn every_run_gets_the_same_arguments_and_input() {
    let source = "import System.Environment\nmain = getArgs >>= print >> interact reverse";
    let report =
        Scratch::with("echo.hs", source).run_with("gmc", &["equiv", "echo.hs", "word"], b"input").success();
    assert!(report.contains("printed 14 bytes and ended with status 0"), "{report}");
    assert_eq!(report.matches("agrees").count(), 6, "{report}");
}

#[test]
fn runs_that_all_fail_agree() {
    let report =
        Scratch::with("misuse.lam", "CONS 1 (+ (HEAD NIL) (1 2))").run("gmc equiv misuse.lam").success();
    assert!(report.contains("failed"), "{report}");
}

/// Runs `gmc equiv --costs` on a program that knows which run it is, and so can cost more on the VM.
fn costs_differ(costly: &str) -> String {
    let source = format!(
        "import Debug.Trace
main = do
  appendFile \"log\" \"x\"
  runs <- length <$> readFile \"log\"
  print ({costly} > 0)"
    );
    let scratch = Scratch::with("costs.hs", source);
    let ended = scratch.run("gmc equiv --costs costs.hs").failure(1, "of 6 runs differ");
    String::from_utf8_lossy(&ended.stdout).into_owned()
}

#[test]
fn repeated_work_is_a_difference() {
    let report = costs_differ("sum [trace \"work7\" n | n <- [1 .. runs]]");
    assert!(report.contains("DIFFERS: it did work7 2 times instead of 1"), "{report}");
}

#[test]
fn a_leak_is_a_difference_except_under_full_laziness() {
    let numbers = "let xs = map (+ 2 ^ 262144) [1 .. 200]";
    let report =
        costs_differ(&format!("({numbers} in if runs > 1 then minimum xs + last xs else minimum xs)"));
    assert_eq!(report.matches("DIFFERS: it kept more than").count(), 5, "{report}");
}

#[test]
fn a_difference_is_shown_and_is_a_failure() {
    let source = "main = appendFile \"log\" \"x\" >> readFile \"log\" >>= putStrLn";
    let ended = Scratch::with("grows.hs", source).run("gmc equiv grows.hs").failure(1, "6 of 6 runs differ");
    let report = String::from_utf8_lossy(&ended.stdout);
    assert!(report.contains(r#"DIFFERS: in line 1 it printed "xx\n" instead of "x\n""#), "{report}");
}

#[test]
fn an_endless_program_proves_nothing() {
    Scratch::with("loop.lam", "f n = f (+ n 1)\nmain = f 0")
        .run("gmc equiv --fuel 1000 loop.lam")
        .failure(4, "--fuel");
}

#[test]
fn generated_programs_agree_and_use_every_instruction() {
    let report = Scratch::default().run("gmc fuzz --seed 1 --cases 72").success();
    let values =
        report.split_once("72 cases agree: ").and_then(|(_, rest)| rest.split(' ').next()?.parse().ok());
    assert!(values.is_some_and(|values: u32| values * 5 >= 72 * 4), "{report}");
    let compared =
        report.split_once("costs compared: ").and_then(|(_, rest)| rest.split('%').next()?.parse().ok());
    assert!(compared.is_some_and(|percent: f64| percent >= 80.0), "{report}");
    assert!(report.contains("instructions executed: 26 of 26"), "{report}");
}
