//! `gmc bench`

use gmachine_tests::Scratch;

fn program(rounds: u32) -> String {
    format!(
        "{{-# NOINLINE steady #-}}\nsteady :: Int -> Int\nsteady n = sum [x * x `mod` 7 | x <- [1 .. n]]\n\
         {{-# NOINLINE culprit #-}}\nculprit :: Int -> Int\nculprit n = length (filter odd [1 .. {rounds} * n])\n\
         main = readLn >>= \\n -> print (steady n + culprit n)\n"
    )
}

#[test]
fn a_baseline_passes_again_and_names_a_slowdown() {
    for input in ["2000\n", "300000\n"] {
        let scratch = Scratch::with("a.hs", program(1));
        let bench = |line: &str| {
            let words: Vec<&str> = ["bench", "--runs", "2"].into_iter().chain(line.split(' ')).collect();
            scratch.run_with("gmc", &words, input.as_bytes())
        };
        assert!(bench("--save old.json a.hs").success().contains("Main.steady"));
        let saved = scratch.read("old.json");
        scratch.run("gmc build a.hs").success();
        scratch.run_with("gmvm", &["--stats-json", "s.json", "a.gmb"], input.as_bytes()).success();
        assert_eq!(scratch.json("old.json")["instructions"], scratch.json("s.json")["instructions"]);
        assert!(!bench("--against old.json --threshold 0 a.gmb").success().contains("Main."));

        scratch.write("a.hs", program(2));
        let slower = bench("--against old.json --save old.json a.hs").failure(1, "instructions grew");
        let printed = String::from_utf8(slower.stdout).unwrap();
        assert!(
            printed.lines().find(|line| line.contains("Main.")).unwrap().ends_with("Main.culprit"),
            "{printed}"
        );
        assert_eq!(scratch.read("old.json"), saved);
        bench("--against old.json --threshold 500 a.hs").success();
    }
}

#[test]
fn a_bad_baseline_or_a_failing_run_is_named_and_costs_no_file() {
    let scratch = Scratch::with("a.hs", "main = print 1\n");
    scratch.write("b.hs", "main = putStrLn (head [])\n");
    scratch.run("gmc bench --save a.json a.hs").success();
    scratch.run("gmc bench --against none.json a.hs").failure(2, "cannot read none.json");
    scratch.run("gmc bench --against b.hs a.hs").failure(2, "is not what");
    scratch.run("gmc bench --against a.json b.hs").failure(2, "another program");
    scratch.run("gmc bench --against a.json a.hs 7").failure(2, "another program");
    scratch.run("gmc bench --save b.hs a.hs").failure(2, "would overwrite");
    scratch.run("gmc bench --save b.json b.hs").failure(1, "empty list");
    scratch.run("gmc bench --fuel 9 --save b.json a.hs").failure(4, "--fuel");
    assert!(!scratch.path("b.json").exists());

    let windows = String::from_utf8(scratch.read("a.json")).unwrap().replace('\n', "\r\n");
    scratch.write("a.json", format!("\u{feff}{windows}"));
    scratch.run("gmc bench --against a.json a.hs").success();
}
