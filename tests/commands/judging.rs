//! What a judge relies on: a report of how each run ended, and a bound on compilation.

use gmachine_tests::Scratch;

/// The status and outcome that `gmc run` reports for a submission, under a judge's limits.
fn verdict(source: &str) -> (i64, String) {
    let scratch = Scratch::with("a.hs", source);
    let ended = scratch.run(
        "gmc run --stats-json s.json --compile-fuel 1000000 --sandbox --fuel 20000000 --max-heap 4M \
         --max-stack 2M --max-output 64K a.hs",
    );
    let report = scratch.json("s.json");
    assert_eq!(report["status"].as_i64(), ended.status.map(i64::from), "{}", ended.stderr);
    (report["status"].as_i64().unwrap(), report["outcome"].as_str().unwrap().to_owned())
}

#[test]
fn the_report_tells_each_way_of_ending_apart() {
    let costly = format!("main = print (sum [{}0])", "succ 1, ".repeat(50_000));
    for (source, status, outcome) in [
        ("main = print 1", 0, "exit"),
        ("import System.Exit\nmain = exitWith (ExitFailure 4)", 4, "exit"),
        ("import System.Exit\nmain = exitWith (ExitFailure 1)", 1, "exit"),
        ("main = print (head [] :: Int)", 1, "exception"),
        ("main = readFile \"a.hs\" >>= putStr", 1, "exception"),
        ("main = writeFile \"s.json\" \"{}\"", 1, "exception"),
        ("main = mapM_ print [1 ..]", 4, "output"),
        ("main = print (1 + True)", 1, "compile-error"),
        (&costly, 4, "compile-limit"),
        ("main = print (length [1 :: Integer ..])", 4, "fuel"),
        ("main = let xs = [1 :: Int ..] in print (length xs + length (reverse xs))", 4, "heap"),
        ("f :: Int -> Int\nf n = 1 + f (n + 1)\nmain = print (f 0)", 4, "stack"),
    ] {
        assert_eq!(verdict(source), (status, outcome.to_owned()));
    }
}

#[test]
fn output_up_to_the_limit_is_kept() {
    let scratch =
        Scratch::with("a.hs", "import System.IO\nmain = hPutStr stderr \"abc\" >> putStr \"defgh\"");
    assert_eq!(scratch.run("gmc run --max-output 8 a.hs").success(), "defgh");
    assert_eq!(scratch.run("gmc run --max-output 7 a.hs").failure(4, "--max-output").stdout, b"defg");
}

#[test]
fn a_compile_error_never_overwrites_a_program_with_its_report() {
    let scratch = Scratch::with("a.hs", "main = oops");
    scratch.run("gmc run --stats-json a.hs a.hs").failure(2, "oops").failure(2, "overwrite");
    assert_eq!(scratch.read("a.hs"), b"main = oops");
}

#[test]
fn every_command_that_compiles_can_be_bounded() {
    let scratch = Scratch::with("a.lam", format!("{}0{}", "(+ 1 ".repeat(1000), ")".repeat(1000)));
    for command in ["build", "run", "check", "emit core", "eval", "equiv"] {
        scratch.run(&format!("gmc {command} --compile-fuel 1000 a.lam")).failure(4, "--compile-fuel");
    }
    assert!(!scratch.path("a.gmb").exists());
    assert_eq!(scratch.run("gmc run --compile-fuel 100000000 a.lam").success(), "1000\n");
}

#[cfg(unix)]
mod signals {
    use std::io::{BufRead, BufReader, Read};
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    use gmachine_tests::{Scratch, binary};

    /// Sends a signal to a program that has begun `rest`, and checks that it dies of it with its output whole.
    fn signal(command: &[&str], rest: &str, number: i32) -> Scratch {
        let main = format!("main = putStr \"kept\" >> hPutStrLn stderr \"ready\" >> {rest}");
        let scratch = Scratch::with("a.hs", format!("import System.IO\n{main}"));
        scratch.run("gmc build a.hs").success();
        let mut child = (Command::new(binary(command[0])).args(&command[1..]).current_dir(scratch.path("")))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (_open_input, mut errors) = (child.stdin.take(), BufReader::new(child.stderr.take().unwrap()));
        errors.read_line(&mut String::new()).unwrap();
        let kill = format!("kill -{number} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        let mut output = String::new();
        child.stdout.take().unwrap().read_to_string(&mut output).unwrap();
        assert_eq!((child.wait().unwrap().signal(), output.as_str()), (Some(number), "kept"));
        scratch
    }

    const SPIN: &str = "print (length (filter even [1 :: Int ..]))";
    const SIGTERM: i32 = 15;

    #[test]
    fn a_signal_leaves_the_output_and_the_reports() {
        let scratch =
            signal(&["gmvm", "--stats-json", "s.json", "--profile", "p.svg", "a.gmb"], SPIN, SIGTERM);
        let report = scratch.json("s.json");
        assert!(report["outcome"] == "signal" && report["status"] == 143, "{report}");
        assert!(report["instructions"].as_u64().unwrap() > 0);
        assert!(String::from_utf8(scratch.read("p.svg")).unwrap().contains("Main.main"));
    }

    #[test]
    fn a_signal_wakes_a_program_that_waits_for_input() {
        let scratch = signal(&["gmc", "run", "--stats-json", "s.json", "a.hs"], "getLine", SIGTERM);
        assert_eq!(scratch.json("s.json")["outcome"], "signal");
    }
}
