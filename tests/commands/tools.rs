//! The trace, the profiler, and the stepper page in headless Chromium.

use std::process::Command;

use gmachine_tests::{Scratch, run};

const SHARING: &str = "double x = + x x\nletrec ones = CONS 1 ones in double (HEAD ones)\n";

const FIB: &str = "fib n = IF (< n 2) 1 (+ (fib (- n 1)) (fib (- n 2)))\nfib 10\n";

/// A program whose name and constant would run as a script if the page did not escape them.
const MARKUP: &str = r#"
.function main 0
    pushglobal "</script><img src=x onerror=document.title='hacked'>;\n"
    unwind
.function "</script><img src=x onerror=document.title='hacked'>;\n" 0
    pushconst "</script><script>document.title='hacked'</script><!--"
    return
"#;

fn instructions(scratch: &Scratch, command: &str) -> usize {
    let stats = scratch.run(&command.replacen("gmc run", "gmc run --stats", 1)).stderr;
    stats.lines().find_map(|line| line.strip_prefix("instructions")).unwrap().trim().parse().unwrap()
}

#[test]
fn the_trace_has_a_line_for_each_instruction() {
    let scratch = Scratch::with("a.lam", SHARING);
    let ended = scratch.run("gmc run -O0 --trace a.lam");
    assert_eq!(ended.stderr.lines().count(), instructions(&scratch, "gmc run -O0 a.lam"));
    let line = ended.stderr.lines().find(|line| line.contains(" double:0 ")).unwrap();
    assert!(line.contains("push 0") && line.contains("[(Builtin.HEAD (CONS 1 ↺))"), "{line}");
    assert_eq!(ended.success(), "2\n");
}

#[test]
fn the_trace_shows_that_full_laziness_takes_the_root_once() {
    let scratch = Scratch::with("a.lam", "g = λx.λy. + y (sqrt x)\nf = g 4\n+ (f 1) (f 2)");
    let roots = |options| {
        scratch
            .run(&format!("gmc run -O0 {options} --trace a.lam"))
            .stderr
            .matches("prim integer.sqrt")
            .count()
    };
    assert_eq!(["", "--full-laziness"].map(roots), [2, 1]);
}

#[test]
fn the_profile_counts_instructions_and_calls() {
    let scratch = Scratch::with("a.lam", FIB);
    for level in ["-O0", "-O2"] {
        let ended = scratch.run(&format!("gmc run {level} --profile a.svg a.lam"));
        let row = |name| -> Vec<&str> {
            ended.stderr.lines().find(|line| line.ends_with(name)).unwrap().split_whitespace().collect()
        };
        assert_eq!(row(" total")[0], instructions(&scratch, &format!("gmc run {level} a.lam")).to_string());
        assert!(level == "-O2" || row(" fib")[2] == "177", "{}", ended.stderr);
        assert!(String::from_utf8(scratch.read("a.svg")).unwrap().contains("<title>fib ("));
        assert_eq!(ended.success(), "89\n");
    }
}

#[test]
fn haskell_is_shown_in_its_own_terms() {
    let source = "import Data.Array\nmain = print (listArray (1, 20) [1 ..] ! length (show 7) :: Int)";
    let ended = Scratch::with("a.hs", source).run("gmc run --trace --profile a.svg a.hs");
    let (trace, table) = ended.stderr.split_once("allocated bytes").unwrap();
    assert!(trace.contains("‹array of 20›") && !trace.contains("… …") && !trace.contains("\\0"));
    assert!(table.contains("Main.main") && !table.contains("$start"), "{table}");
}

#[test]
fn the_stepper_tells_own_modules_from_the_library() {
    let scratch = Scratch::with("a.hs", "import Shape\nmain = putStrLn side");
    scratch.write("Shape.hs", "module Shape where\nside = \"four\"");
    scratch.run("gmc run -O0 --steps-html a.html a.hs").success();
    let script = "log(functions.filter((_, index) => isOwn[index]).map(it => it.name).sort().join());";
    if let Some(log) = drive(&scratch, script) {
        assert_eq!(log, ["$start,Main.main,Shape.side"]);
    }
}

#[test]
fn the_tools_report_on_a_run_that_fails() {
    let scratch = Scratch::with("a.lam", "(λx. x x) (λx. x x)");
    scratch.run("gmc run --fuel 500 --profile a.svg --steps-html a.html a.lam").failure(4, "--fuel");
    assert!(scratch.read("a.svg").ends_with(b"</svg>"));
    assert!(String::from_utf8(scratch.read("a.html")).unwrap().contains("The run ends here"));
    scratch.run("gmc run --steps-html missing/a.html a.lam").failure(2, "cannot write");
}

#[test]
fn a_report_never_overwrites_a_program() {
    let scratch = Scratch::with("a.lam", SHARING);
    for option in ["--profile", "--steps-html", "--stats-json"] {
        scratch.run(&format!("gmc run {option} a.lam a.lam")).failure(2, "would overwrite");
    }
    assert_eq!(scratch.read("a.lam"), SHARING.as_bytes());
}

#[test]
fn names_are_escaped() {
    let scratch = Scratch::with("a.gasm", MARKUP);
    let ended = scratch.run("gmc run --trace --profile a.svg --steps-html a.html a.gasm");
    assert!(ended.stderr.lines().all(|line| !line.starts_with(':')), "{}", ended.stderr);
    for file in ["a.svg", "a.html"] {
        let text = String::from_utf8(scratch.read(file)).unwrap();
        assert!(!text.contains("<img") && !text.contains("<script>document"), "{file}");
    }
    let script = "click('last'); log(document.title, text('graph').includes('</script><'));";
    if let Some(log) = drive(&scratch, script) {
        assert_eq!(log, ["a on the G-machine true"]);
    }
}

#[test]
fn the_stepper_goes_forwards_and_backwards() {
    let scratch = Scratch::with("a.lam", SHARING);
    scratch.run("gmc run -O0 --gc-stress --steps-html a.html a.lam").success();
    let script = "
        const start = text('graph');
        click('next'); click('next'); log(text('position').split(' of')[0], text('graph') === start);
        click('back'); dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft' }));
        log(text('position').split(' of')[0], text('graph') === start, element('back').disabled);
        const seen = new Set(), parts = ['.edge.shared', '.edge.cycle', '.node.new', '.node.updated', '.edge.waiting'];
        while (!element('next').disabled) {
            click('next');
            parts.filter(part => document.querySelector(part)).forEach(part => seen.add(part));
            if (text('events').includes('collector')) seen.add('collection');
        }
        log([...parts, 'collection'].filter(part => !seen.has(part)).length, text('events').split('. ').at(-1));
        click('first'); click('own'); log(text('function'), text('instruction'));";
    if let Some(log) = drive(&scratch, script) {
        let end = "0 The run ends here, with status 0.";
        assert_eq!(log, ["Step 3 false", "Step 1 true true", end, "main, of arity 0 alloc 1"]);
    }
}

/// Opens `a.html` with the script added, and gives what that logs; `None` if Chromium is not installed.
fn drive(scratch: &Scratch, script: &str) -> Option<Vec<String>> {
    if Command::new("chromium").arg("--version").output().is_err() {
        eprintln!("skipped: `chromium` is not on the PATH");
        return None;
    }
    let helpers = "const click = id => element(id).click(), text = id => element(id).textContent;
        const log = (...words) => document.body.append(`\\n@log ${words.join(' ')}\\n`);";
    let script = script.replace("</", "<\\/");
    let page = String::from_utf8(scratch.read("a.html")).unwrap();
    scratch.write(
        "driven.html",
        page.replace("</body>", &format!("<script>{{ {helpers} {script} }}</script></body>")),
    );
    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
        "--dump-dom",
    ]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.arg(format!("--user-data-dir={}", scratch.path("profile").display()));
    // Chromium refuses to start as root with its sandbox on.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        chromium.arg("--no-sandbox");
    }
    let document = run(chromium.arg(scratch.path("driven.html")), b"").success();
    Some(document.lines().filter_map(|line| line.strip_prefix("@log ")).map(str::to_owned).collect())
}
