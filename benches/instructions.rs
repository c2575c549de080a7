//! Machine instructions that `gmvm` and `gmc` execute, counted by Callgrind, so that noise plays no part.
//!
//! Each benchmark is a whole process, which lets the same benchmarks measure the binaries of any revision.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs, process};

use gmachine_benches::{Binaries, Case, Regressions, probes, programs, work_folder};
use iai_callgrind::{Bench, BinaryBenchmark, BinaryBenchmarkGroup, Command, binary_benchmark_group, main};

main!(binary_benchmark_groups = all);

static BINARIES: LazyLock<Binaries> = LazyLock::new(|| {
    let folder = env::var_os(Binaries::VARIABLE).map(PathBuf::from);
    Binaries::find(folder.as_deref()).expect("gmc and gmvm can be found or built")
});

// One group, since a filter may leave any part of it out, and an empty group is an error.
binary_benchmark_group!(
    name = all;
    benchmarks = |group: &mut BinaryBenchmarkGroup| {
        let run = |level| move |case: &Case| {
            let arguments = case.small_arguments().expect("the arguments can be read");
            Command::new(&BINARIES.gmvm).arg(bytecode(case, level)).args(arguments).build()
        };
        add(group, "probe", &probes(), run("-O2"));
        add(group, "unoptimized_probe", &probes(), run("-O0"));
        add(group, "program", &programs(), run("-O2"));

        let verify = |case: &Case| Command::new(&BINARIES.gmvm).arg("--verify").arg(bytecode(case, "-O2")).build();
        add(group, "verify", &programs(), verify);

        let build = |case: &Case| {
            Command::new(&BINARIES.gmc).arg("build").arg(&case.source).arg("-o").arg(output("built")).build()
        };
        add(group, "build_probe", &probes(), build);
        add(group, "build_program", &programs(), build);
    }
);

/// Adds a benchmark of one command for each case in a folder that the filter lets through.
fn add(group: &mut BinaryBenchmarkGroup, name: &str, folder: &Path, command: impl Fn(&Case) -> Command) {
    let filter = env::var(Regressions::FILTER).unwrap_or_default();
    let mut benchmark = BinaryBenchmark::new(name);
    for case in Case::all_in(folder).expect("the folder holds cases") {
        let id = case.name.replace('-', "_");
        if format!("{name}::{id}").contains(&filter) {
            benchmark.bench(Bench::new(id).command(command(&case)));
        }
    }
    if !benchmark.benches.is_empty() {
        group.binary_benchmark(benchmark);
    }
}

/// Compiles a case, and gives the path of its bytecode.
fn bytecode(case: &Case, level: &str) -> PathBuf {
    let file = output(&format!("{}{level}", case.name));
    let status = process::Command::new(&BINARIES.gmc)
        .args(["build", level, "-o"])
        .args([&file, &case.source])
        .status();
    assert!(status.is_ok_and(|status| status.success()), "gmc cannot build {}", case.name);
    file
}

fn output(name: &str) -> PathBuf {
    let folder = work_folder().join("bytecode");
    fs::create_dir_all(&folder).expect("the target folder can be written to");
    folder.join(name).with_extension("gmb")
}
