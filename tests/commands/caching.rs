//! The cache of checked modules and of finished programs.

use std::fs;
use std::process::Command;

use gmachine_tests::{Scratch, binary, run};

const DIAMOND: &str = r#"== d.cabal
name: d
version: 1
executable d
  main-is: Main.hs
  default-extensions: CPP
== Main.hs
import Left
import Right
main = print (left, right)
== Left.hs
module Left where
import Base
#include "left.h"
left = twice (+ STEP) (1 :: Int)
== left.h
#define STEP 1
== Right.hs
module Right where
import Base
import Data.Map
data Tree a = Leaf | Node (Tree a) a deriving Show
right = singleton 'r' (twice (`Node` ()) Leaf)
== Base.hs
module Base where
twice f = f . f"#;

const ALL: [&str; 4] = ["compiling Base", "compiling Left", "compiling Right", "optimizing"];

/// Builds the project, and gives the steps that it took, sorted, and the bytecode.
fn build(scratch: &Scratch, command: &mut Command) -> (Vec<String>, Vec<u8>) {
    let ended = run(command.args(["build", "--verbose", "-o", "d.gmb"]), b"").failure(0, "");
    let mut steps: Vec<_> = ended.stderr.lines().map(String::from).collect();
    steps.sort();
    (steps, scratch.read("d.gmb"))
}

/// A shell script in which `$0` is gmc.
fn shell(scratch: &Scratch, script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", script]).arg(binary("gmc")).current_dir(scratch.path(""));
    command.envs(scratch.command("gmc").get_envs().filter_map(|(name, value)| Some((name, value?))));
    command
}

fn steps(scratch: &Scratch) -> Vec<String> {
    build(scratch, &mut scratch.command("gmc")).0
}

#[test]
fn after_an_edit_only_what_depends_on_it_is_compiled() {
    let scratch = Scratch::with_all(DIAMOND);
    assert_eq!(steps(&scratch), ALL);
    assert_eq!(steps(&scratch), [""; 0]);
    for (file, text, expected, printed) in [
        ("left.h", "#define STEP 2", &["compiling Left", "optimizing"][..], "(5,"),
        ("Base.hs", "module Base where\ntwice f = f", &ALL, "(3,"),
        ("Main.hs", "import Left\nmain = print left", &["optimizing"], "3\n"),
    ] {
        scratch.write(file, text);
        assert_eq!(steps(&scratch), expected);
        assert!(scratch.run("gmvm d.gmb").success().starts_with(printed));
    }
    // A module that appears takes the place of the library's.
    scratch.write("Main.hs", "import Right\nmain = print right");
    assert_eq!(steps(&scratch), ["optimizing"]);
    scratch.write("Data/Map.hs", "module Data.Map where singleton key _ = key");
    assert_eq!(scratch.run("gmc run").success(), "'r'\n");
}

#[test]
fn options_and_the_compiler_are_part_of_the_key() {
    let scratch = Scratch::with_all(DIAMOND);
    steps(&scratch);
    scratch.run("gmc build -v -DOTHER").failure(0, "compiling Base");
    assert_eq!(scratch.run("gmc build -v -O0").stderr, "optimizing\n");
    assert_eq!(build(&scratch, &mut shell(&scratch, "cp \"$0\" other && exec ./other \"$@\"")).0, ALL);
}

#[test]
fn cold_and_warm_builds_on_any_number_of_threads_give_the_same_bytes() {
    let scratch = Scratch::with_all(DIAMOND);
    let (_, first) = build(&scratch, scratch.command("gmc").env("GMC_THREADS", "1"));
    let (_, many) = build(&scratch, scratch.command("gmc").env("GMC_THREADS", "8").env("GMC_CACHE", "other"));
    let (_, warm) = build(&scratch, &mut scratch.command("gmc"));
    scratch.write("Main.hs", [scratch.read("Main.hs"), b"-- edited".to_vec()].concat());
    let (steps, modules_warm) = build(&scratch, &mut scratch.command("gmc"));
    assert_eq!(steps, ["optimizing"]);
    assert!(first == many && first == warm && first == modules_warm);
}

#[test]
fn a_damaged_entry_is_rebuilt() {
    let scratch = Scratch::with_all(DIAMOND);
    let (_, expected) = build(&scratch, &mut scratch.command("gmc"));
    let entries = scratch.files(".cache/compiled");
    let contents: Vec<_> = entries.iter().map(|entry| fs::read(entry).unwrap()).collect();
    let damages: [&dyn Fn(usize) -> Vec<u8>; 4] = [
        &|_| Vec::new(),
        &|index| contents[index][..contents[index].len() / 2].to_vec(),
        &|index| contents[index].iter().enumerate().map(|(at, byte)| byte ^ u8::from(at == 9)).collect(),
        &|index| contents[(index + 1) % contents.len()].clone(),
    ];
    for damage in damages {
        for (index, entry) in entries.iter().enumerate() {
            fs::write(entry, damage(index)).unwrap();
        }
        assert!(
            build(&scratch, &mut scratch.command("gmc"))
                == (ALL.map(String::from).to_vec(), expected.clone())
        );
        assert_eq!(steps(&scratch), [""; 0]);
    }
}

#[test]
fn a_cache_that_cannot_be_written_is_done_without() {
    let scratch = Scratch::with_all(DIAMOND);
    let expected = run(scratch.command("gmc").arg("run").env("GMC_CACHE", "d.cabal/below"), b"").success();
    assert!(expected.starts_with("(3,"));
    // A limit on the size of files stands for a full disk, and without the trap for a kill in mid-write.
    for (trap, status) in [("trap '' XFSZ;", Some(0)), ("", None)] {
        let script = format!("{trap} ulimit -c 0; ulimit -f 1; exec \"$0\" run");
        assert_eq!(run(&mut shell(&scratch, &script), b"").status, status);
    }
    assert_eq!(scratch.run("gmc run").success(), expected);
}

#[test]
fn several_builds_at_once_share_one_cache() {
    let scratch = Scratch::with_all(DIAMOND);
    let printed = std::thread::scope(|scope| {
        [(); 4].map(|()| scope.spawn(|| scratch.run("gmc run").success())).map(|run| run.join().unwrap())
    });
    assert!(printed.iter().all(|output| output == "(3,fromList [('r',Node (Node Leaf ()) ())])\n"));
    assert_eq!(steps(&scratch), [""; 0]);
}

#[test]
fn a_limit_on_the_compilers_work_holds_whatever_is_cached() {
    let scratch = Scratch::with_all(DIAMOND);
    steps(&scratch);
    scratch.run("gmc run --compile-fuel 20000").failure(4, "ran out of fuel");
}

#[test]
fn a_module_that_needs_an_instance_which_it_does_not_import_is_never_kept() {
    let scratch = Scratch::with_all(DIAMOND);
    scratch.write_all(
        "== Base.hs\nmodule Base where\ndata T = T\n== Right.hs\nmodule Right where\nimport Base\nright = show T\n\
         == Main.hs\nimport Left ()\nimport Right\nmain = putStr right",
    );
    for word in ["one", "two"] {
        scratch.write(
            "Left.hs",
            format!("module Left where\nimport Base\ninstance Show T where show _ = {word:?}"),
        );
        assert_eq!(scratch.run("gmc run").failure(0, "import Left ()").success(), word);
    }
}
