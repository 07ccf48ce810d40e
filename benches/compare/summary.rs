//! The table of geometric means, and the cases lost.

use std::collections::BTreeSet;

use crate::board::{Board, Group};
use crate::race::{FINDER, MACRO, Times};
use crate::table::Column::{Figures, Words};
use crate::table::{Table, figure};

pub fn print(board: &Board) {
    let groups = Vec::from_iter(board.groups.iter().filter(|group| !group.cases.is_empty()));
    if groups.is_empty() {
        return;
    }
    let cases = groups.iter().flat_map(|group| &group.cases);
    let peers = BTreeSet::from_iter(cases.flat_map(|(_, times)| times.peers()));
    say!("\n## Summary\n");
    say!("Times as fast, as geometric means. The peer is the fastest one on each case.");
    say!("Peers that ran: {}.", Vec::from_iter(peers).join(", "));
    say!("A peer that has no streams searches each chunk, and a copy of each seam.");
    crate::peers::absences().iter().for_each(|absence| say!("{absence}"));
    if !board.skipped.is_empty() {
        say!("This toolchain lacks the text for: {}.", board.skipped.join("; "));
    }
    print_means(&groups);
    print_losses(&groups);
}

fn print_means(groups: &[&Group]) {
    let table = Table([
        Words("Group", 12),
        Words("Search", 44),
        Figures("Cases"),
        Figures("macro / peer"),
        Figures("Finder / peer"),
        Figures("macro / Finder"),
    ])
    .start();
    for group in groups {
        table.row([
            group.topic.name.into(),
            group.topic.about.into(),
            group.cases.len().to_string(),
            figure(group.lead(MACRO)),
            figure(group.lead(FINDER)),
            figure(group.mean(|times| times.lead(MACRO, FINDER))),
        ]);
    }
}

fn print_losses(groups: &[&Group]) {
    let cases = || groups.iter().flat_map(|group| group.cases.iter().map(|it| (group.topic, it)));
    let loses = |times: &Times, ours| times.lead_over_peers(ours).is_some_and(|lead| lead < 1.0);
    say!("\n## Losses\n");
    for (ours, subject) in [(MACRO, "The macros"), (FINDER, "The finders")] {
        let ran = cases().filter(|(_, (_, times))| times.of(ours).is_some()).count();
        let lost = cases().filter(|(_, (_, times))| loses(times, ours)).count();
        if ran > 0 {
            say!("{subject} lost {lost} of {ran} cases.");
        }
    }
    let table = Table([
        Words("Group", 12),
        Words("Case", 56),
        Figures("macro / peer"),
        Figures("Finder / peer"),
        Words("Fastest peer", 12),
    ]);
    let lost = cases().filter(|(_, (_, times))| loses(times, MACRO) || loses(times, FINDER));
    for (index, (topic, (name, times))) in lost.enumerate() {
        if index == 0 {
            table.start();
        }
        // Rounded down, so that no loss shows as 1.00.
        let lead = |ours| match times.lead_over_peers(ours) {
            Some(0.99..1.0) => figure(0.99),
            lead => figure(lead),
        };
        let peer = times.fastest_peer().unwrap_or_default();
        table.row([topic.name.into(), name.clone(), lead(MACRO), lead(FINDER), peer.into()]);
    }
}
