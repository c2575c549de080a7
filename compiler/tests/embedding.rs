//! The Rust API, as a host uses it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use gmachine::vm::{Bytecode, Limits, Machine, RunError, Value};
use gmachine::{Compiler, Level};

fn load(source: &str) -> Bytecode {
    let compiled = Compiler::new().compile("Main.hs", source).unwrap_or_else(|error| panic!("{error}"));
    Bytecode::load(&compiled.bytes).unwrap()
}

fn machine(source: &str) -> Machine {
    Machine::new(&load(source), Limits::default()).unwrap()
}

fn fails_with(result: Result<Value, RunError>, words: &str) {
    assert!(matches!(&result, Err(RunError::Failed(message)) if message.contains(words)), "{result:?}");
}

#[test]
fn one_program_runs_on_many_threads() {
    let bytecode = load("main = readLn >>= \\n -> print (sum [1 .. n :: Int])");
    std::thread::scope(|scope| {
        for n in [10, 1_000, 100_000_i64] {
            let mut machine = Machine::new(&bytecode, Limits::default()).unwrap();
            scope.spawn(move || {
                assert_eq!(machine.set_input(std::io::Cursor::new(format!("{n}\n"))).run(), Ok(0));
                assert_eq!(machine.take_output(), format!("{}\n", n * (n + 1) / 2).as_bytes());
            });
        }
    });
}

#[test]
fn a_run_neither_exits_the_host_nor_reaches_its_files() {
    assert_eq!(machine("import System.Exit\nmain = exitWith (ExitFailure 7)").run(), Ok(7));
    let reader = "main = readFile \"Cargo.toml\" >>= putStr . take 9";
    let mut refused = machine(reader);
    assert_eq!(refused.run(), Ok(1));
    assert!(String::from_utf8(refused.take_error_output()).unwrap().contains("permission denied"));
    let mut allowed = machine(reader);
    assert_eq!(allowed.allow_files().run(), Ok(0));
    assert_eq!(allowed.take_output(), b"[package]");
}

#[test]
fn the_compiler_reads_only_the_folders_that_it_is_given() {
    let source = "import Shape\nmain = print side";
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("modules");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("Shape.hs"), "module Shape where\nside = 4").unwrap();
    let main = folder.join("Main.hs").to_string_lossy().into_owned();
    assert!(Compiler::new().compile(&main, source).is_err());
    assert!(Compiler::new().search_folder(&folder).compile(&main, source).is_ok());
    let includer = "{-# LANGUAGE CPP #-}\n#include \"Cargo.toml\"\n";
    let error = Compiler::new().search_folder(&folder).compile("Main.hs", includer).unwrap_err();
    assert_eq!((error.diagnostics[0].file.as_str(), error.diagnostics[0].start.0), ("Main.hs", 2));
}

#[test]
fn diagnostics_have_places() {
    let compiler = Compiler::new().warnings(true).level(Level::Textbook);
    let error = compiler.compile("A.hs", "a = not 'x'\nb = 'y' && True\nmain = pure ()").unwrap_err();
    let places: Vec<_> = error.diagnostics.iter().map(|each| (each.is_error, each.start, each.end)).collect();
    assert_eq!(places, [(true, (1, 9), (1, 12)), (true, (2, 5), (2, 8))]);
    assert!(error.to_string().contains("A.hs:2:5"));
    let warnings = compiler.compile("A.hs", "f True = ()\nmain = print (f True)").unwrap().warnings;
    assert!(matches!(&warnings[..], [only] if !only.is_error && only.start == (1, 1)));
    assert!(compiler.compile("A.txt", "").unwrap_err().to_string().contains(".hs"));
}

#[test]
fn values_cross_both_ways() {
    let mut machine = machine(
        "module Echo where\n\
         type All = ([Maybe String], (Bool, Char, Double), (Integer, Int, ()))\n\
         foreign import ccall echo :: All -> All\n\
         foreign export ccall \"twice\" echo2 :: All -> All\n\
         echo2 = echo . echo",
    );
    machine.define("echo", |arguments| Ok(arguments[0].clone()));
    let big = Value::BigInteger("-123456789012345678901234567890".to_owned());
    let value = Value::from((vec![Some("a λ"), Some(""), None], (true, 'é', -0.5), (big, i64::MIN, ())));
    assert_eq!(machine.call("twice", [value.clone()]), Ok(value));
}

#[test]
fn a_failed_call_leaves_the_machine_usable() {
    let mut machine = machine(
        "module Calls where\n\
         foreign import ccall ask :: Int -> IO Int\n\
         foreign export ccall share :: Int -> IO Int\n\
         share n = ask n >>= \\parts -> pure (100 `div` parts)",
    );
    fails_with(machine.call("share", [1.into()]), "ask");
    machine.define("ask", |arguments| match arguments {
        [Value::Int(1)] => Err("not that one".to_owned()),
        [Value::Int(2)] => Ok("two".into()),
        other => Ok(other[0].clone()),
    });
    fails_with(machine.call("share", [1.into()]), "not that one");
    fails_with(machine.call("share", [2.into()]), "wrong type");
    fails_with(machine.call("share", [0.into()]), "divide by zero");
    fails_with(machine.call("share", ['x'.into()]), "wrong type");
    fails_with(machine.call("share", []), "too few");
    assert_eq!(machine.call("other", []), Err(RunError::NoSuchExport("other".to_owned())));
    assert_eq!(machine.call("share", [4.into()]), Ok(Value::Int(25)));
}

#[test]
fn the_panic_of_a_host_function_reaches_the_caller() {
    let mut machine = machine(
        "module Calls where\n\
         foreign import ccall ask :: Int -> Int\n\
         foreign export ccall next :: Int -> Int\n\
         next n = ask n + 1",
    );
    machine.define("ask", |arguments| match arguments {
        [Value::Int(0)] => panic!("the host's own bug"),
        other => Ok(other[0].clone()),
    });
    assert!(catch_unwind(AssertUnwindSafe(|| machine.call("next", [0.into()]))).is_err());
    assert_eq!(machine.call("next", [4.into()]), Ok(Value::Int(5)));
}

#[test]
fn a_call_goes_on_after_its_fuel_runs_out() {
    let bytecode =
        load("module Sum where\nforeign export ccall upTo :: Int -> Int\nupTo n = sum [1 .. n :: Int]");
    let mut machine = Machine::new(&bytecode, Limits { fuel: Some(1_000), ..Limits::default() }).unwrap();
    let (mut result, mut refills) = (machine.call("upTo", [10_000.into()]), 0);
    while result == Err(RunError::OutOfFuel) {
        (result, refills) = (machine.add_fuel(1_000).resume_call(), refills + 1);
    }
    assert!(refills > 10);
    assert_eq!(result, Ok(Value::Int(50_005_000)));
}

#[test]
fn a_host_function_comes_before_that_of_c() {
    let source = "import Foreign.C\n\
                  foreign import ccall \"abs\" size :: CInt -> CInt\n\
                  main = print (size (-3))";
    let (mut plain, mut hosted) = (machine(source), machine(source));
    hosted.define("abs", |arguments| Ok(arguments[0].clone()));
    assert_eq!((plain.run(), hosted.run()), (Ok(0), Ok(0)));
    assert_eq!((plain.take_output(), hosted.take_output()), (b"3\n".to_vec(), b"-3\n".to_vec()));
}
