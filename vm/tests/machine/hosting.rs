//! What a host can do with a machine.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use gmachine_bytecode::GlobalId;
use gmachine_vm::observe::{Detail, Observer, View};
use gmachine_vm::{Limits, Machine, RunError};

use crate::{load, machine, outcome, run, with_fuel};

#[test]
fn one_program_runs_on_several_threads() {
    let bytecode = load(
        ".function main 0\n pushint 0, prim stream.getChar, pushint 1, prim int.add, prim program.exit, return",
    );
    let threads = [b"a", b"b"].map(|input| {
        let mut machine = Machine::new(&bytecode, Limits::default()).unwrap();
        std::thread::spawn(move || machine.set_input(&input[..]).run())
    });
    assert_eq!(threads.map(|thread| thread.join().unwrap()), [Ok(98), Ok(99)]);
}

#[test]
fn files_are_out_of_reach_until_they_are_allowed() {
    let text = ".function main 0\n pushconst \".\", prim file.kind, tailcall print";
    assert_eq!(run(text), "the sandbox allows no access to files");
    assert_eq!(outcome(machine(text, Limits::default()).allow_files()), "2");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    struct Closed;

    impl Write for Closed {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::BrokenPipe.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let text = ".function main 0\nagain:\n pushint 1, call print, pop 1, jump again";
    assert_eq!(machine(text, Limits::default()).set_output(Closed).run(), Ok(0));
}

#[test]
fn exports_and_host_functions_pass_bytes() {
    let text = ".export \"ask\" ask\n.function main 0\n pack (), return
    .function ask 1\n pushconst \"reverse\", push 1, prim host.call, return";
    let mut machine = machine(text, with_fuel(1));
    assert_eq!(machine.call_raw("ask", b"abc"), Err(RunError::OutOfFuel));
    machine.add_fuel(100).define_raw("reverse", |bytes| Ok(bytes.iter().rev().copied().collect()));
    assert_eq!(machine.resume_raw(), Ok(b"cba".to_vec()));
    machine.define_raw("reverse", |_| Err("no".to_owned()));
    assert_eq!(
        machine.call_raw("ask", b"").unwrap_err().to_string(),
        "the host function \"reverse\" failed: no"
    );
    assert_eq!(machine.call_raw("tell", b""), Err(RunError::NoSuchExport("tell".to_owned())));
}

#[test]
fn a_call_that_is_given_up_leaves_no_broken_thunks() {
    let text = ".export \"total\" total\n.function main 0\n pack (), return
    .function total 1\n pushglobal boxed, split Pair, prim integer.show, return
    .function boxed 0\n pack (), pushint 100, pushint 1, mkthunk upTo, pushint 0, mkthunk sum, pack Pair, return";
    let mut machine = machine(text, with_fuel(500));
    assert_eq!(machine.call_raw("total", b""), Err(RunError::OutOfFuel));
    assert_eq!(machine.add_fuel(10_000).call_raw("total", b""), Ok(b"5050".to_vec()));
}

#[test]
fn an_interrupted_thunk_goes_on_where_it_was() {
    let text = ".function main 0\n pushglobal total, tailcall print
    .function total 0\n pushint 7, call print, pushint 200000, pushint 1, mkthunk upTo, pushglobal deepSum, mkap
        mkthunk identity, pushint 0, prim int.add, return
    .function again 0\n pushglobal total, tailcall print";
    let flag = Arc::new(AtomicBool::new(false));
    let mut machine = machine(text, Limits::default());
    let raise = flag.clone();
    struct Tripwire(Arc<AtomicBool>, Arc<std::sync::Mutex<Vec<u8>>>);

    impl Write for Tripwire {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.fetch_or(bytes == b"7", Ordering::Relaxed);
            self.1.lock().unwrap().write(bytes)
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let output = Arc::default();
    machine.make_interactive(flag).set_output(Tripwire(raise, Arc::clone(&output)));
    machine.system().set_buffering(1, 0).unwrap();
    assert_eq!(machine.evaluate(GlobalId(0)), Err(RunError::Interrupted));
    assert_eq!(machine.evaluate(GlobalId(2)), Ok(()));
    assert_eq!(*output.lock().unwrap(), b"7 20000100000 ");
}

#[test]
fn a_panic_inside_the_machine_is_an_error_after_which_nothing_runs() {
    struct Buggy(u32);

    impl Observer for Buggy {
        fn step(&mut self, _: &View<'_>) -> ControlFlow<()> {
            self.0 = self.0.checked_sub(1).expect("a planted bug");
            ControlFlow::Continue(())
        }
    }

    let text = ".export \"same\" identity\n.function main 0\n pushint 7, call print\nagain:\n jump again";
    let (mut machine, bug) =
        (machine(text, Limits::default()), RunError::Internal("a planted bug".to_owned()));
    assert_eq!(machine.run_observed(&mut Buggy(50), Detail::Places), Err(bug.clone()));
    assert_eq!(machine.take_output(), b"7 ");
    assert_eq!((machine.run(), machine.call_raw("same", b"")), (Err(bug.clone()), Err(bug)));
}

#[test]
fn a_panic_of_the_host_reaches_the_host() {
    let text = ".function main 0\n pushconst \"f\", push 0, prim host.call, return";
    let mut machine = machine(text, Limits::default());
    machine.define_raw("f", |_| panic!("the host's own"));
    let payload = catch_unwind(AssertUnwindSafe(|| machine.run())).unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&"the host's own"));
    assert_eq!(machine.define_raw("f", |_| Ok(Vec::new())).run(), Ok(0));
}
