//! The table of geometric means, and the cases lost.

use crate::board::Group;
use crate::race::{FINDER, MACRO, MEMCHR, READ};
use crate::table::figure;

pub fn print(groups: &[Group]) {
    // Needles from the command line have no `kmp!`.
    let ours = if groups.iter().any(|group| group.lead(MACRO).is_some()) { MACRO } else { FINDER };
    say!("\nTimes as fast, as geometric means. The peer is the fastest one on each case.");
    row("", [ours, ours, ours, ours, MACRO, FINDER, "share of"].map(String::from));
    row(
        "",
        ["/ peer", "/ memchr", "/ std", "/ regex", "/ Finder", "/ memchr", "a read"]
            .map(String::from),
    );
    for group in groups {
        let lead = |of, over| group.mean(|times| times.lead(of, over));
        let cells = [
            figure(group.lead(ours)),
            figure(lead(ours, MEMCHR)),
            figure(lead(ours, "std")),
            figure(lead(ours, "regex")),
            figure(lead(MACRO, FINDER)),
            figure(lead(FINDER, MEMCHR)),
            figure(lead(ours, READ).map(|share| share * 100.0)) + "%",
        ];
        row(group.name, cells);
    }
    if ours == MACRO {
        print_losses(groups, MACRO);
    }
    print_losses(groups, FINDER);
}

fn row(name: &str, cells: [String; 7]) {
    say!("  {name:<10}{}", cells.map(|cell| format!("{cell:>10}")).concat());
}

fn print_losses(groups: &[Group], ours: &str) {
    let cases =
        || groups.iter().flat_map(|group| group.cases.iter().map(|case| (group.name, case)));
    let losses = Vec::from_iter(cases().filter_map(|(group, case)| {
        let peer = case.times.fastest_peer();
        let lead = case.times.lead(ours, peer).filter(|&lead| lead < 1.0)?;
        Some(format!("  {group:<10}{:<44}{lead:.3} of {peer}", case.name))
    }));
    say!("\n{ours} lost {} of {} cases.", losses.len(), cases().count());
    losses.iter().for_each(|loss| say!("{loss}"));
}
