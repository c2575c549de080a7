//! Schedules, limits, signals and tools, for programs with threads.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Read};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

use gmachine_tests::binary;
use gmachine_vm::{Bytecode, Limits, Machine, RunError};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::running::built;

const IMPORTS: &str = "import Control.Concurrent\nimport Control.Concurrent.STM\nimport Control.Exception\n\
    import Control.Monad\nimport Data.IORef\nimport System.IO\nimport System.Mem\nimport System.Mem.Weak\n\
    import System.Posix.Signals\nimport System.Timeout\n";

const RACE: &str = "main = do\n  log <- newIORef []\n  done <- newEmptyMVar\n\
    \x20 forM_ \"abc\" $ \\c -> forkIO (replicateM_ 20 (modifyIORef log (c :) >> evaluate (length (show (2 ^ fromEnum c)))) \
    >> putMVar done ())\n  replicateM_ 3 (takeMVar done)\n  readIORef log >>= putStrLn\n";

#[test]
fn a_seed_gives_its_own_schedule_every_time() {
    let scratch = built(&format!("{IMPORTS}{RACE}"));
    let run = |options: &str| {
        let printed = scratch.run(&format!("gmvm {options} --stats-json s.json a.gmb")).success();
        (printed, scratch.json("s.json")["instructions"].as_u64().unwrap())
    };
    assert_eq!(run(""), run("--fuel 100000000"));
    let mut orders = BTreeSet::new();
    for seed in 0..12 {
        let option = format!("--schedule-seed {seed}");
        let first = run(&option);
        assert_eq!(first, run(&option));
        assert_eq!(first.0, scratch.run(&format!("gmvm {option} a.gmb")).success());
        orders.insert(first.0);
    }
    assert!(orders.len() > 3, "{orders:?}");
}

#[test]
fn fuel_in_small_portions_gives_the_same_schedule() {
    let bytecode = Bytecode::load(&built(&format!("{IMPORTS}{RACE}")).read("a.gmb")).unwrap();
    let run = |portion: u64| {
        let mut machine =
            Machine::new(&bytecode, Limits { fuel: Some(portion), ..Limits::default() }).unwrap();
        machine.set_schedule_seed(5);
        while machine.run() == Err(RunError::OutOfFuel) {
            machine.add_fuel(portion);
        }
        let first = (machine.take_output(), machine.statistics().instructions);
        assert_eq!(machine.add_fuel(1 << 40).run(), Ok(0));
        assert_eq!(machine.take_output(), first.0, "a second run starts afresh");
        first
    };
    assert_eq!(run(97), run(1 << 40));
}

#[test]
fn threads_timers_and_transactions_are_bounded() {
    for (body, option) in [
        ("let bomb = forkIO bomb >> bomb in bomb", "--max-heap"),
        ("forever (forkIO (threadDelay 1000000000))", "--max-heap"),
        ("forever (registerDelay 1000000000)", "--max-heap"),
        ("newIORef () >>= \\key -> forever (mkWeakPtr key Nothing >> readIORef key)", "--max-heap"),
        ("newTVarIO () >>= \\v -> atomically (forever (writeTVar v ()))", "--max-heap"),
        ("atomically (forever (pure ()))", "--fuel"),
        ("forkIO (forever yield) >> forever yield", "--fuel"),
        ("forever performGC", "--fuel"),
        ("threadDelay maxBound", "--fuel"),
        ("timeout 3600000000 (newEmptyMVar >>= takeMVar) >> pure ()", "--fuel"),
    ] {
        let scratch = built(&format!("{IMPORTS}main :: IO ()\nmain = {body}\n"));
        let fuel = if option == "--fuel" { 5_000_000 } else { 1_000_000_000 };
        scratch.run(&format!("gmvm --sandbox --max-heap 8M --fuel {fuel} a.gmb")).failure(4, option);
    }
}

#[test]
fn abandoned_threads_and_timeouts_leave_nothing_behind() {
    let scratch = built(&format!(
        "{IMPORTS}main = do\n  replicateM_ 100000 (forkIO (newEmptyMVar >>= takeMVar) >> yield)\n\
         \x20 never <- newTVarIO False\n  box <- newEmptyMVar\n\
         \x20 replicateM_ 100000 (timeout 1000000000 (pure ()))\n\
         \x20 replicateM_ 100000 (forkIO (atomically (readTVar never >>= check)) <* yield >>= killThread)\n\
         \x20 replicateM_ 100000 (forkIO (takeMVar box) <* yield >>= killThread)\n\
         \x20 timeout 1000 (atomically (forever (pure ()))) >>= print . fmap (\\() -> ())\n\
         \x20 putMVar box () >> readTVarIO never >>= print\n"
    ));
    assert_eq!(scratch.run("gmvm --max-heap 8M a.gmb").success(), "Nothing\nFalse\n");
}

/// Sends signals to a program, each when it has printed a line. Gives the signal that it dies of, and the rest.
fn signalled(body: &str, signals: &[Signal]) -> (Option<i32>, String) {
    let scratch =
        built(&format!("{IMPORTS}say line = putStrLn line >> hFlush stdout\nmain :: IO ()\nmain = {body}\n"));
    let mut command = Command::new(binary("gmvm"));
    let mut child =
        command.arg(scratch.path("a.gmb")).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    for signal in signals {
        output.read_line(&mut String::new()).unwrap();
        kill(Pid::from_raw(child.id() as i32), *signal).unwrap();
    }
    let mut rest = String::new();
    output.read_to_string(&mut rest).unwrap();
    (child.wait().unwrap().signal(), rest)
}

#[test]
fn ctrl_c_runs_the_cleanups_and_then_ends_the_process() {
    let busy = "void (evaluate (length (show (product [1 ..]))))";
    for wait in ["void getLine", "threadDelay 600000000", busy, "forkIO (forever yield) >> void getLine"] {
        let body = format!("(say \"ready\" >> {wait}) `finally` putStr \"clean\"");
        assert_eq!(
            signalled(&body, &[Signal::SIGINT]),
            (Some(Signal::SIGINT as i32), "clean".to_owned()),
            "{wait}"
        );
    }
    let caught = "(say \"ready\" >> void getLine) `catch` \\UserInterrupt -> say \"caught\"";
    assert_eq!(signalled(caught, &[Signal::SIGINT]), (None, "caught\n".to_owned()));
    let stubborn = format!("forever (({caught}) >> getLine)");
    assert_eq!(signalled(&stubborn, &[Signal::SIGINT; 2]), (Some(Signal::SIGINT as i32), String::new()));
}

#[test]
fn a_handler_keeps_its_thread_from_deadlock() {
    let body = "newEmptyMVar >>= \\box -> installHandler sigTERM (Catch (say \"next\" >> putMVar box ())) Nothing \
        >> installHandler sigHUP Ignore Nothing >> raiseSignal sigHUP >> say \"ready\" >> replicateM_ 2 (takeMVar box) \
        >> (newEmptyMVar >>= takeMVar) `catch` \\BlockedIndefinitelyOnMVar -> say \"lost\"";
    assert_eq!(signalled(body, &[Signal::SIGTERM; 2]), (None, "next\nlost\n".to_owned()));
}

#[test]
fn a_child_reports_its_exception_and_the_program_goes_on() {
    let scratch = built(&format!("{IMPORTS}main = forkIO (throwIO Overflow) >> yield >> putStrLn \"on\"\n"));
    let ended = scratch.run("gmvm a.gmb");
    assert_eq!(
        (ended.status, &ended.stdout[..], &ended.stderr[..]),
        (Some(0), &b"on\n"[..], "a: arithmetic overflow\n")
    );
}

#[test]
fn the_tools_watch_threads() {
    let scratch = built(&format!("{IMPORTS}{RACE}"));
    let plain = scratch.run("gmvm --schedule-seed 3 a.gmb").success();
    for tool in ["--profile p.svg", "--steps-html s.html"] {
        assert_eq!(
            scratch.run(&format!("gmvm --schedule-seed 3 {tool} a.gmb")).stdout,
            plain.as_bytes(),
            "{tool}"
        );
    }
    assert!(String::from_utf8(scratch.read("p.svg")).unwrap().contains("Main.main"));
}

#[test]
fn threads_last_from_one_input_of_the_repl_to_the_next() {
    let input = "import Control.Concurrent\nimport System.Exit\nbox <- newEmptyMVar :: IO (MVar Int)\n\
        _ <- forkIO (mapM_ (putMVar box) [1 ..])\ntakeMVar box\nhead []\ntakeMVar box\n\
        newEmptyMVar >>= takeMVar :: IO ()\ntakeMVar box\n";
    let ended = gmachine_tests::Scratch::default().run_with("gmc", &["repl"], input.as_bytes());
    assert_eq!(String::from_utf8(ended.stdout).unwrap(), "1\n2\n3\n");
    assert!(ended.stderr.contains("blocked indefinitely"), "{}", ended.stderr);
}
