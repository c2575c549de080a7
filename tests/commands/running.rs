//! `gmc run` and `gmvm`: arguments, failures, limits and the sandbox.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use gmachine_tests::{Scratch, binary};

pub fn built(source: &str) -> Scratch {
    let scratch = Scratch::with("a.hs", source);
    scratch.run("gmc build a.hs").success();
    scratch
}

#[test]
fn everything_after_the_file_belongs_to_the_program() {
    let scratch = built("import System.Environment\nmain = getArgs >>= print\n");
    for command in ["gmvm a.gmb", "gmc run a.hs", "gmc run -O0 --fuel 1000000 a.hs", "gmc eval a.hs"] {
        let printed = scratch.run(&format!("{command} --help -O1 -- 'b c' é")).success();
        assert_eq!(printed, "[\"--help\",\"-O1\",\"--\",\"b c\",\"\\233\"]\n", "{command}");
    }
}

#[test]
fn a_failure_flushes_the_output_and_says_where() {
    let scratch = built("f :: Int -> Int\nf 0 = 0\nmain = putStr \"before\" >> print (f 1)\n");
    assert_eq!(scratch.run("gmvm a.gmb").failure(1, "a.hs:2:1").stdout, b"before");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let scratch = built("main = mapM_ print [1 :: Integer ..]\n");
    let mut command = Command::new(binary("gmvm"));
    let mut child =
        command.arg(scratch.path("a.gmb")).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "1");
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_damaged_file_has_status_3() {
    let scratch = built("main = print 1\n");
    let file = scratch.read("a.gmb");
    assert_eq!(scratch.run("gmvm --verify a.gmb").status, Some(0));
    for at in (0..20).chain([file.len() / 2, file.len() - 1]) {
        let mut changed = file.clone();
        changed[at] ^= 0x10;
        for damaged in [&file[..at], &changed] {
            scratch.write("b.gmb", damaged);
            assert_eq!(scratch.run("gmvm b.gmb").failure(3, "b.gmb").stdout, b"");
        }
    }
    scratch.run("gmvm a.hs").failure(3, "gmc build");
}

#[test]
fn each_limit_has_status_4_and_names_its_option() {
    let squaring = "go :: Integer -> IO ()\ngo n = n `seq` go (n * n)\nmain = go 3";
    let array = "import Data.Array\nmain = print (listArray (0, 10 ^ 12 :: Int) (repeat 'a') ! 5)";
    for (source, limit) in [
        ("main = print (length [1 :: Integer ..])", "--fuel 1000000"),
        ("main = let xs = [1 :: Int ..] in print (length xs + length (reverse xs))", "--max-heap 16M"),
        ("f :: Int -> Int\nf n = 1 + f (n + 1)\nmain = print (f 0)", "--max-stack 4M"),
        (squaring, "--max-heap 8M"),
        (squaring, "--fuel 1000000"),
        (array, "--max-heap 16M"),
    ] {
        built(source).run(&format!("gmvm {limit} a.gmb")).failure(4, limit.split(' ').next().unwrap());
    }
}

#[test]
fn a_limit_cannot_be_caught() {
    let source = "import Control.Exception\nmain = print (length [1 :: Integer ..]) `catch` \\(SomeException _) -> print 0\n";
    assert_eq!(built(source).run("gmvm --fuel 100000 a.gmb").failure(4, "--fuel").stdout, b"");
}

#[test]
fn a_full_heap_is_explained() {
    let source = "data Chain = End | Link !Chain\ngrow :: Chain -> IO ()\ngrow c = case c of { Link End -> putStr \"\"; _ -> pure () } >> (grow $! Link c)\nmain = grow End\n";
    built(source).run("gmvm --max-heap 8M a.gmb").failure(4, "Link");
}

#[test]
fn fuel_and_statistics_count_the_same_instructions() {
    let scratch = built("main = print (sum [1 .. 1000 :: Int])\n");
    assert_eq!(
        scratch.run("gmvm --stats --stats-json s.json a.gmb").failure(0, "instructions").stdout,
        b"500500\n"
    );
    let json = scratch.json("s.json");
    let count = |key: &str| json[key].as_u64().unwrap();
    let [instructions, reductions, ..] =
        ["instructions", "reductions", "allocated_bytes", "collections", "max_live_bytes"].map(count);
    assert!(reductions > 0 && instructions > 1000);
    scratch.run(&format!("gmvm --fuel {instructions}0 a.gmb")).success();
    scratch.run(&format!("gmvm --fuel {} a.gmb", instructions - 1)).failure(4, "--fuel");
}

#[test]
fn the_same_fuel_stops_at_the_same_place() {
    let scratch = built("main = mapM_ print [1 :: Int ..]\n");
    let [plain, others @ ..] = ["--native never", "--native hot", "--native always", "--gc-stress"]
        .map(|option| scratch.run(&format!("gmvm --fuel 54321 {option} a.gmb")).failure(4, "--fuel").stdout);
    assert!(plain.starts_with(b"1\n2\n3\n") && others.iter().all(|other| *other == plain));
}

#[test]
fn the_sandbox_refuses_files_with_an_ordinary_error() {
    let scratch = built(
        "import System.IO.Error\nimport System.Environment\n\
         attempt action = action `catchIOError` (print . isPermissionError)\n\
         main = attempt (readFile \"a.hs\" >>= putStrLn . take 6) >> attempt (writeFile \"new\" \"\") >> getEnvironment >>= print . null\n",
    );
    assert_eq!(scratch.run("gmvm --sandbox a.gmb").success(), "True\nTrue\nTrue\n");
    assert!(!scratch.path("new").exists());
    assert_eq!(scratch.run("gmvm a.gmb").success(), "import\nFalse\n");
}
