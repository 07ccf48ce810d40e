//! Gives each state its failure link, its outputs and its exit, breadth first.
//!
//! An exit is found as a failure link is. To leave the state `parent + byte`, leave `parent`, and
//! then each state that this leads to, until one has an edge for `byte`; report all that they report.
//! Along a needle that work is paid for as a failure table's is, and no state reports more matches than
//! it has bytes.

use alloc::collections::{TryReserveError, VecDeque};
use alloc::vec::Vec;

use super::draft::Draft;
use crate::set::kind::MatchKind;
use crate::set::tables::{Node, ROOT, needle, state, unit};
use crate::table::{Table, grow};

/// The state to resume at, and the last report: an index into `Exits::reports`, or 0 for none.
type Exit = (usize, usize);

/// A match that an exit reports. A state shares the earlier ones with its parent.
#[derive(Clone, Copy, Default)]
struct Report {
    needle: u32,
    offset: u32,
    previous: u32,
}

struct Exits {
    rows: Vec<[u32; 3]>,
    reports: Vec<Report>,
    /// For each needle, the report of it alone, once there is one.
    lone_reports: Vec<u32>,
    chain: Vec<Report>,
}

/// Gives the tables `exits` and `reports`.
pub(super) fn link(draft: &mut Draft) -> Result<(Table<3>, Table<2>), TryReserveError> {
    let (rows, reports) = (alloc::vec![[0; 3]], alloc::vec![Report::default()]);
    let mut exits = Exits { rows, reports, lone_reports: Vec::new(), chain: Vec::new() };
    // The slots of a character's spellings have the same children, which are visited once.
    let mut is_visited = alloc::vec![false; if draft.has_chars { draft.len() } else { 0 }];
    let mut waiting = VecDeque::from([(ROOT as u32, draft.states.get(ROOT, state::FAIL) as u8)]);
    draft.states.set(ROOT, state::FAIL, ROOT);
    while let Some((parent, mut code)) = waiting.pop_front() {
        let parent = draft.edges().node(parent as usize);
        let base = draft.edges().base(parent);
        if base == 0 || is_visited.get_mut(base).is_some_and(|it| core::mem::replace(it, true)) {
            continue;
        }
        loop {
            let child = draft.edges().node(base + usize::from(code));
            let links = draft.states.get(child.slot, state::FAIL);
            link_child(draft, parent, child, code);
            if !child.has(unit::WINS) && draft.kind != MatchKind::Earliest {
                exits.add(draft, parent, child, code)?;
            }
            if draft.edges().base(child) != 0 {
                waiting.push_back((child.slot as u32, links as u8));
            }
            code = (links >> 8) as u8;
            if code == 0 {
                break;
            }
        }
    }
    exits.into_tables()
}

/// Leaves `node` by `leave` until `code` leads on, and gives the state that it leads to.
#[inline]
fn fall_back(
    draft: &Draft,
    mut node: Node,
    code: u8,
    mut leave: impl FnMut(Node) -> usize,
) -> Node {
    let edges = draft.edges();
    while node.slot != ROOT {
        node = edges.node(leave(node));
        if let (child, true) = edges.probe(edges.base(node), code) {
            return child;
        }
    }
    node
}

#[inline]
fn link_child(draft: &mut Draft, parent: Node, child: Node, code: u8) {
    let fail = fall_back(draft, parent, code, |node| draft.states.get(node.slot, state::FAIL));
    draft.states.set(child.slot, state::FAIL, fail.slot);
    if !fail.has(unit::HAS_OUTPUT) {
        return;
    }
    let inherited = draft.states.get(fail.slot, state::OUTPUT);
    if !child.has(unit::HAS_OUTPUT) {
        draft.add_bits(child.slot, unit::HAS_OUTPUT);
        return draft.states.set(child.slot, state::OUTPUT, inherited);
    }
    // It follows the state's own needles, unless another spelling has put it there.
    let mut last = draft.states.get(child.slot, state::OUTPUT) - 1;
    loop {
        match draft.needles.get(last, needle::NEXT_OUTPUT) {
            0 => return draft.needles.set(last, needle::NEXT_OUTPUT, inherited),
            next if next == inherited => return,
            next => last = next - 1,
        }
    }
}

impl Exits {
    #[inline]
    fn of(&mut self, draft: &Draft, node: Node) -> Exit {
        if node.has(unit::WINS) {
            let needle = draft.states.get(node.slot, state::OUTPUT) - 1;
            if self.lone_reports.len() <= needle {
                self.lone_reports.resize(needle + 1, 0);
            }
            if self.lone_reports[needle] == 0 {
                self.lone_reports[needle] = self.reports.len() as u32;
                self.reports.push(Report { needle: needle as u32, offset: 0, previous: 0 });
            }
            return (ROOT, self.lone_reports[needle] as usize);
        }
        match draft.states.get(node.slot, state::EXIT) {
            0 => (draft.states.get(node.slot, state::FAIL), 0),
            row => (self.rows[row][0] as usize, self.rows[row][1] as usize),
        }
    }

    #[inline]
    fn add(
        &mut self,
        draft: &mut Draft,
        parent: Node,
        child: Node,
        code: u8,
    ) -> Result<(), TryReserveError> {
        let depth = |node: Node| draft.states.get(node.slot, state::DEPTH) as u32;
        let (mut last, mut outcome) = (0, Ok(()));
        let resume = fall_back(draft, parent, code, |node| {
            let (resume, theirs) = self.of(draft, node);
            if node.slot == parent.slot {
                last = theirs;
            } else if theirs != 0 && outcome.is_ok() {
                outcome = self.append(&mut last, theirs, depth(parent) - depth(node));
            }
            resume
        });
        if last != 0 {
            draft.states.set(child.slot, state::EXIT, self.rows.len());
            self.rows.try_reserve(1)?;
            self.rows.push([resume.slot as u32, last as u32, 0]);
        }
        outcome
    }

    /// Adds the reports that end with `theirs` after `last`, each `skipped` positions later.
    fn append(
        &mut self,
        last: &mut usize,
        mut theirs: usize,
        skipped: u32,
    ) -> Result<(), TryReserveError> {
        while theirs != 0 {
            self.chain.push(self.reports[theirs]);
            theirs = self.reports[theirs].previous as usize;
        }
        self.reports.try_reserve(self.chain.len() + 1)?;
        while let Some(Report { needle, offset, .. }) = self.chain.pop() {
            self.reports.push(Report { needle, offset: skipped + offset, previous: *last as u32 });
            *last = self.reports.len() - 1;
        }
        Ok(())
    }

    /// Lays each exit's reports side by side. The deepest come first, so that the others find theirs
    /// laid out already.
    fn into_tables(mut self) -> Result<(Table<3>, Table<2>), TryReserveError> {
        let (mut places, mut laid_out) = (Vec::<[u32; 2]>::new(), Vec::<[u32; 2]>::new());
        grow(&mut places, self.reports.len(), 0)?;
        for row in self.rows[1..].iter_mut().rev() {
            let chain = |last: u32| {
                let indices = core::iter::successors(Some(last), |&it| {
                    Some(self.reports[it as usize].previous)
                });
                indices.take_while(|&it| it != 0).map(|it| it as usize)
            };
            if places[row[1] as usize] == [0; 2] {
                let (first, mut count) = (laid_out.len(), chain(row[1]).count());
                grow(&mut laid_out, first + count, usize::MAX)?;
                for index in chain(row[1]) {
                    places[index] = [first as u32, count as u32];
                    count -= 1;
                    laid_out[first + count] =
                        [self.reports[index].needle, self.reports[index].offset];
                }
            }
            [row[1], row[2]] = places[row[1] as usize];
        }
        Ok((Table::of_rows(&self.rows)?, Table::of_rows(&laid_out)?))
    }
}
