//! Machine code does what the interpreter does, and stops where it stops.

mod loops;

use std::io::{self, Write};
use std::sync::{Arc, Mutex};

use gmachine_bytecode::{Operand, Primitive};
use gmachine_vm::{Bytecode, Limits, Machine, Native, RunError};

use crate::{load, machine, outcome};

/// How a run has ended, what it has printed, and its instructions, fuel and reductions.
type Stop = (Result<i32, RunError>, String, [u64; 3]);

/// The stops of a run that is given its fuel in pieces, and then the end of one that counts nothing.
fn stops(bytecode: &Bytecode, fuel: u64, prepare: impl Fn(&mut Machine)) -> Vec<Stop> {
    const PIECES: u64 = 40;
    let start = |fuel| {
        let limits = Limits { fuel, max_heap: Some(64 << 20), max_stack: Some(1 << 20) };
        let mut machine = Machine::new(bytecode, limits).unwrap();
        prepare(&mut machine);
        machine
    };
    let stop = |machine: &mut Machine| {
        let (ending, counts) = (machine.run(), machine.statistics());
        let output = String::from_utf8_lossy(&machine.take_output()).into_owned();
        (ending, output, [counts.instructions, counts.fuel, counts.reductions])
    };
    let (mut counted, mut stops) = (start(Some(0)), Vec::new());
    counted.count_instructions();
    for piece in 1..=PIECES {
        // The pieces grow, so that short runs stop often too.
        stops.push(stop(counted.add_fuel(1 + 3 * fuel * piece * piece / PIECES.pow(3))));
        match stops[stops.len() - 1].0 {
            Err(RunError::OutOfFuel) => continue,
            Ok(_) | Err(RunError::Failed(_)) => stops.push(stop(&mut start(None))),
            _ => {}
        }
        break;
    }
    stops
}

/// Gives how the last run ended.
#[track_caller]
pub fn assert_tiers_agree(bytecode: &Bytecode, fuel: u64, context: &str) -> Result<i32, RunError> {
    let mut expected = stops(bytecode, fuel, |machine| _ = machine.set_native(Native::Never));
    assert_eq!(
        stops(bytecode, fuel, |machine| _ = machine.set_native(Native::Always)),
        expected,
        "{context}"
    );
    let stressed = stops(bytecode, fuel, |machine| _ = machine.set_native(Native::Always).stress_collector());
    assert_eq!(stressed, expected, "under stress: {context}");
    expected.remove(expected.len() - 1).0
}

const INTS: &[i64] =
    &[0, 1, -1, 2, 7, -7, 64, 1 << 32, 1_000_000_007, (1 << 62) - 1, -(1 << 62), 1 << 62, i64::MAX, i64::MIN];
const DOUBLES: &[&str] = &["0.0", "-0.0", "2.5", "-3.5", "0.1", "1e-300", "4611686018427387904.0", "-1e300"];

/// Instructions that push the edge cases of a kind of operand.
fn edge_cases(kind: Operand) -> Option<Vec<String>> {
    let ints = INTS.iter().map(|number| format!("pushint {number}"));
    let doubles = DOUBLES.iter().map(|number| format!("pushconst {number}"));
    Some(match kind {
        Operand::Int => ints.collect(),
        Operand::Integer => ints.chain(["pushconst -0x1234567890ABCDEF0123".to_owned()]).collect(),
        Operand::Double => doubles.chain(["pushconst 0.0, push 0, prim double.div".to_owned()]).collect(),
        _ => return None,
    })
}

/// Each operand comes as a constant, which machine code knows, and as a thunk, of which it knows nothing.
#[test]
fn arithmetic_agrees_on_the_edge_cases() {
    for &primitive in Primitive::ALL.iter().filter(|primitive| !primitive.has_effect()) {
        let Some(cases) =
            primitive.operands().iter().map(|kind| edge_cases(*kind)).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        let show = match primitive.result() {
            // A shift by one of these numbers would fill the heap.
            _ if primitive == Primitive::IntegerShift => continue,
            Operand::Int | Operand::Integer => "tailcall print",
            Operand::Double => "tailcall printDouble",
            Operand::Bool => {
                "casejump True yes | False no\nyes:\n pushint 1, tailcall print\nno:\n pushint 0, tailcall print"
            }
            _ => continue,
        };
        let mut operands = vec![String::new()];
        for cases in &cases {
            let both = |case| [format!("{case}, "), format!("{case}, mkthunk identity, ")];
            let next: Vec<_> = cases.iter().flat_map(both).collect();
            operands = operands
                .iter()
                .flat_map(|before| next.iter().map(move |case| format!("{before}{case}")))
                .collect();
        }
        let (mut main, mut functions) = (String::from(".function main 0\n"), String::new());
        for (index, operands) in operands.iter().enumerate() {
            main += &format!("pushglobal f{index}, pushglobal fault, prim exception.catch, pop 1\n");
            functions += &format!(".function f{index} 1\n {operands}prim {}, {show}\n", primitive.name());
        }
        let bytecode = load(&format!("{main} pushint 0, return\n{functions}{SUPPORT}"));
        let [interpreted, compiled] = [Native::Never, Native::Always].map(|native| {
            let mut machine = Machine::new(&bytecode, Limits::default()).unwrap();
            let ending = machine.set_native(native).count_instructions().run();
            (ending, String::from_utf8(machine.take_output()).unwrap(), machine.statistics().fuel)
        });
        assert_eq!(interpreted.0, Ok(0), "{}", primitive.name());
        assert_eq!(compiled, interpreted, "{}", primitive.name());
    }
}

const SUPPORT: &str = "
.handler handler
.function fault 2
    tailcall print
.function printDouble 1
    prim double.show, pushint 1, push 1, pushint 0, push 1, prim bytes.length, prim stream.write, return
";

/// What has been written to a `perf` map.
#[derive(Clone, Default)]
struct Map(Arc<Mutex<Vec<u8>>>);

impl Write for Map {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What a program prints, and which of its routines are compiled.
fn compiled_routines(text: &str, native: Native) -> (String, Vec<String>) {
    let map = Map::default();
    let printed = outcome(machine(text, Limits::default()).set_native(native).map_native_code(map.clone()));
    let lines = String::from_utf8(map.0.lock().unwrap().clone()).unwrap();
    (printed, lines.lines().skip(1).map(|line| line.splitn(3, ' ').nth(2).unwrap().to_owned()).collect())
}

#[test]
#[cfg_attr(not(native), ignore = "this build has no native tier")]
fn a_loop_that_is_entered_once_is_compiled_and_cold_code_is_not() {
    let text = ".function main 0
        pushint 0, pushint 100000
        again:\n push 0, intjump 0 done | _ more
        more:\n push 2, prim int.add, store 1, pushint -1, prim int.add, jump again
        done:\n pop 2, tailcall print";
    let expect =
        |names: &[&str]| ("5000050000".to_owned(), names.iter().map(|name| name.to_string()).collect());
    assert_eq!(compiled_routines(text, Native::Never), expect(&[]));
    assert_eq!(compiled_routines(text, Native::Hot), expect(&["main"]));
    assert_eq!(compiled_routines(text, Native::Always), expect(&["main", "print"]));
}

#[test]
#[cfg_attr(not(native), ignore = "this build has no native tier")]
fn wide_numbers_take_no_boxes_in_a_loop() {
    let text = ".function main 0
        pushconst 1e-300, pushint 9223372036854775807, pushint 1000000
        again:\n push 0, intjump 0 done | _ more
        more:\n push 2, prim int.sub, pushint -1, prim int.mul, store 1, pushint -1, prim int.add
        push 2, prim double.negate, store 2, jump again
        done:\n pop 2, tailcall print";
    let allocated = |native| {
        let mut machine = machine(text, Limits::default());
        (outcome(machine.set_native(native)), machine.statistics().allocated_bytes)
    };
    let (interpreted, compiled) = (allocated(Native::Never), allocated(Native::Always));
    assert_eq!(compiled.0, interpreted.0);
    assert!(compiled.1 < 1000 && interpreted.1 > 32_000_000, "{compiled:?} against {interpreted:?}");
}

#[test]
fn a_routine_that_is_too_large_stays_interpreted() {
    let text =
        format!(".function main 0\n pushint 0, {} tailcall print", "pushint 1, prim int.add, ".repeat(5000));
    let (printed, compiled) = compiled_routines(&text, Native::Always);
    assert_eq!((printed.as_str(), compiled.contains(&"main".to_owned())), ("5000", false));
}
