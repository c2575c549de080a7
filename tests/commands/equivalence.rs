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
    assert!(report.contains("instructions executed: 26 of 26"), "{report}");
}
