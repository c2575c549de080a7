//! Machine instructions that `gmvm` and `gmc` execute, counted by Callgrind, so that noise plays no part.
//!
//! Each benchmark is a whole process, which lets the same benchmarks measure the binaries of any revision.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs, process};

use gmachine_benches::{Binaries, Case, Regressions, probes, programs, work_folder};
use iai_callgrind::{Bench, BinaryBenchmark, Command, binary_benchmark_group, main};

main!(binary_benchmark_groups = machine, loading, compiler);

static BINARIES: LazyLock<Binaries> = LazyLock::new(|| {
    let folder = env::var_os(Binaries::VARIABLE).map(PathBuf::from);
    Binaries::find(folder.as_deref()).expect("gmc and gmvm can be found or built")
});

binary_benchmark_group!(
    name = machine;
    benchmarks = |group: &mut BinaryBenchmarkGroup| {
        let run = |level| move |case: &Case| {
            let arguments = case.small_arguments().expect("the arguments can be read");
            Command::new(&BINARIES.gmvm).arg(bytecode(case, level)).args(arguments).build()
        };
        group.binary_benchmark(each("probe", &probes(), run("-O2")));
        group.binary_benchmark(each("unoptimized_probe", &probes(), run("-O0")));
        group.binary_benchmark(each("program", &programs(), run("-O2")));
    }
);

binary_benchmark_group!(
    name = loading;
    benchmarks = |group: &mut BinaryBenchmarkGroup| {
        let verify = |case: &Case| Command::new(&BINARIES.gmvm).arg("--verify").arg(bytecode(case, "-O2")).build();
        group.binary_benchmark(each("verify", &programs(), verify));
    }
);

binary_benchmark_group!(
    name = compiler;
    benchmarks = |group: &mut BinaryBenchmarkGroup| {
        let build = |case: &Case| {
            Command::new(&BINARIES.gmc).arg("build").arg(&case.source).arg("-o").arg(output("built")).build()
        };
        group.binary_benchmark(each("build_probe", &probes(), build));
        group.binary_benchmark(each("build_program", &programs(), build));
    }
);

/// A benchmark of one command for each case in a folder.
fn each(name: &str, folder: &Path, command: impl Fn(&Case) -> Command) -> BinaryBenchmark {
    let mut benchmark = BinaryBenchmark::new(name);
    let filter = env::var(Regressions::FILTER).unwrap_or_default();
    for case in Case::all_in(folder).expect("the folder holds cases") {
        let id = case.name.replace('-', "_");
        if format!("{name}::{id}").contains(&filter) {
            benchmark.bench(Bench::new(id).command(command(&case)));
        }
    }
    benchmark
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
