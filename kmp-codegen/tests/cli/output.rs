//! What each form of output shows.

use std::process::Stdio;

use expect_test::expect_file;
use kmp_codegen::{Algorithm, Function};

use crate::{file, kmp_gen, run, run_with_warnings};

#[test]
fn rust_is_what_the_library_writes() {
    for &algorithm in Algorithm::ALL {
        let function = Function::new("tag", "<P>").algorithm(algorithm).ignore_ascii_case(true);
        let options = ["<P>", "--name=tag", "--ignore-ascii-case", "--algorithm", algorithm.name()];
        assert_eq!(run(&options), function.to_source().unwrap());
    }
}

#[test]
fn awkward_bytes_stay_text() {
    let show = |form: &str| run(&["--hex", "22 5c 0a ff 26 7c 60 20 27", form]);
    let shown = ["--emit=table", "--emit=dot", "--emit=mermaid", "--trace=\"\\\né"].map(show);
    expect_file!["../snapshots/awkward_bytes.txt"].assert_eq(&shown.join("\n"));
}

#[test]
fn the_empty_needle_has_no_states() {
    assert_eq!(run(&["", "--emit=table"]).lines().count(), 1);
    assert!(run(&["", "--emit=dot"]).contains("start -> found"));
    assert!(run(&["", "--emit=mermaid"]).contains("--> found"));
    assert!(run(&["", "--trace=a"]).ends_with("match at 0 after 0 comparisons\n"));
}

#[test]
fn a_long_trace_shows_the_text_again() {
    let text = "the quick brown fox jumps over the LAZY dog";
    let options = ["--algorithm=right_to_left", "--ignore-ascii-case", "--trace", text, "lazy"];
    let trace = run(&options);
    assert!(trace.lines().filter(|line| line.starts_with("text ")).count() > 1);
    assert!(trace.lines().all(|line| line.len() < 120));
    let total = trace.lines().filter(|line| line.starts_with("text[")).count();
    assert!(trace.ends_with(&format!("match at 35 after {total} comparisons\n")));
}

#[test]
fn a_table_reaches_the_limit() {
    let mut needle = vec![b'a'; 1 << 20];
    needle[(1 << 20) - 1] = b'b';
    let table = run(&["--emit=table", "--file", &file("limit", &needle)]);
    assert_eq!(table.lines().count(), 1 + needle.len());
    let last: Vec<_> = table.lines().last().unwrap().split_whitespace().collect();
    assert_eq!(last, ["1048575", "'b'", "1048574", "1048574", "0", "1"]);
}

#[test]
fn a_graph_that_mermaid_would_refuse_gets_a_warning() {
    let graph = |len| run_with_warnings(&["--emit=mermaid", &"a".repeat(len)]);
    let edges = |graph: &str| graph.matches("->").count();
    let (largest, silence) = graph(249);
    assert_eq!((edges(&largest), &*silence), (499, ""));
    let (refused, warning) = graph(250);
    assert_eq!(edges(&refused), 501);
    assert!(warning.contains("501 edges") && warning.contains("--emit dot"), "{warning}");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let (needle, text) = ("a".repeat(5000), "a".repeat(10_000));
    for form in ["--emit=table", "--emit=dot", "--emit=mermaid", &format!("--trace={text}")] {
        let mut command = kmp_gen(&[needle.as_str(), form]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty());
    }
}

#[test]
fn the_docs_show_real_output() {
    let page = include_str!("../../../docs/algorithms.md");
    let sessions = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let commands: Vec<_> =
        sessions.flat_map(|session| session.split("$ kmp-gen ").skip(1)).collect();
    assert!(!commands.is_empty());
    for command in commands {
        let (arguments, shown) = command.split_once('\n').unwrap();
        let words = Vec::from_iter(arguments.split(' ').map(|word| word.trim_matches('\'')));
        assert_eq!(run(&words), shown, "kmp-gen {arguments}");
    }
}
