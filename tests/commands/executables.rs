//! `gmc build --exe`

use std::process::Command;

use gmachine_tests::{Ended, Scratch, binary, run};

const ECHO: &str = "import System.Environment\nmain = getProgName >>= putStrLn >> getArgs >>= print\n";

/// Runs a program of the scratch folder from another folder, with no environment.
fn start(scratch: &Scratch, program: &str, arguments: &[&str]) -> Ended {
    let elsewhere = Scratch::default();
    run(Command::new(scratch.path(program)).args(arguments).env_clear().current_dir(elsewhere.path("")), b"")
}

#[test]
fn every_argument_goes_to_the_program() {
    let scratch = Scratch::with("echo.hs", ECHO);
    scratch.run("gmc build --exe echo.hs").success();
    assert_eq!(
        start(&scratch, "echo", &["--help", "--fuel", "1"]).success(),
        "echo\n[\"--help\",\"--fuel\",\"1\"]\n"
    );
}

#[test]
fn limits_and_the_sandbox_are_kept() {
    let scratch = Scratch::with("spin.hs", "main = print (length [1 :: Integer ..])");
    scratch.run("gmc build --exe --fuel 100000 spin.hs -o spin").success();
    start(&scratch, "spin", &[]).failure(4, "fuel");
    scratch.write("write.hs", "main = writeFile \"file\" \"\"");
    scratch.run("gmc build --exe --sandbox write.hs -o write").success();
    start(&scratch, "write", &[]).failure(1, "permission denied");
    scratch.run("gmc build --sandbox write.hs").failure(2, "--exe");
}

#[cfg(unix)]
#[test]
fn a_damaged_executable_is_refused() {
    let scratch = Scratch::with("echo.hs", ECHO);
    scratch.run("gmc build --exe --fuel 1000000 echo.hs").success();
    let (whole, vm_length) =
        (scratch.read("echo"), std::fs::metadata(binary("gmvm")).unwrap().len() as usize);
    let changed = |at: usize| [&whole[..at], &[whole[at] ^ 1], &whole[at + 1..]].concat();
    let cut = |length: usize| whole[..length].to_vec();
    let end = whole.len();
    for damaged in [cut(vm_length), cut(end - 1), changed(vm_length + 9), changed(end - 50), changed(end - 5)]
    {
        scratch.write("damaged", damaged);
        // Another process writes the program: one that this process had open for writing could be busy.
        let script = "cat damaged > echo && exec ./echo";
        run(Command::new("sh").args(["-c", script]).current_dir(scratch.path("")), b"").failure(3, "damaged");
    }
}

#[test]
fn a_script_is_not_replaced_by_its_executable() {
    let source = "#!/usr/bin/env gmc\nmain = print 1\n";
    let scratch = Scratch::with("script", source);
    scratch.run("gmc build --exe script").failure(2, "overwrite");
    assert_eq!(scratch.read("script"), source.as_bytes());
}
