//! Random automata, against the direct simulation and against Watanabe's definitions.

use std::collections::{BTreeMap, BTreeSet};

use const_kmp::pushdown::{Automaton, Cell, Move, RunError};
use fastrand::Rng;

const STATES: u8 = 5;
/// The states of the two verdicts, which have no moves.
const ACCEPT: u8 = STATES;
const REJECT: u8 = STATES + 1;
const TOPS: [Option<bool>; 3] = [None, Some(false), Some(true)];
const CELLS: [Cell; 4] = [Cell::LeftEnd, Cell::Byte(0), Cell::Byte(255), Cell::RightEnd];

/// A state, a position and a top symbol.
type Configuration = (u8, usize, Option<bool>);

#[derive(Clone, Copy, Debug)]
enum Change {
    Keep,
    Push(bool),
    Pop,
}

/// The next state, the head's shift and the change to the stack.
type Rule = (u8, isize, Change);

/// Watanabe's next-move function, δ.
#[derive(Debug)]
struct Rules(BTreeMap<(u8, Cell, Option<bool>), Rule>);

#[derive(Debug, PartialEq)]
enum End {
    Halts { accepted: bool, steps: u64 },
    Loops { stack_grows: bool },
}

impl Rules {
    /// Most states sweep the tape one way, since moves that are wholly random soon loop.
    fn random(rng: &mut Rng) -> Self {
        let mut rules = BTreeMap::new();
        for state in 0..STATES {
            let sweep = (rng.isize(-1..=1), rng.u8(..4));
            for (cell, top) in CELLS.into_iter().flat_map(|cell| TOPS.map(|top| (cell, top))) {
                let sweeps = sweep.0 != 0 && matches!(cell, Cell::Byte(_)) && rng.u8(..8) > 0;
                let (shift, change) = if sweeps { sweep } else { (rng.isize(-1..=1), rng.u8(..4)) };
                let target = match (sweeps, rng.u8(..12)) {
                    (true, _) => state,
                    (false, 0) => rng.u8(ACCEPT..=REJECT),
                    (false, _) => rng.u8(..STATES),
                };
                let shift = match (cell, shift) {
                    (Cell::LeftEnd, -1) | (Cell::RightEnd, 1) => -shift,
                    _ => shift,
                };
                let change = match change {
                    0 => Change::Push(rng.bool()),
                    1 | 2 if top.is_some() => Change::Pop,
                    _ => Change::Keep,
                };
                rules.insert((state, cell, top), (target, shift, change));
            }
        }
        Self(rules)
    }

    /// Starts by pushing the tape, and halts on emptying the stack. Runs that work off a deep stack
    /// often meet a configuration again, without looping.
    fn working_off_the_tape(mut self) -> Self {
        for (&(state, cell, top), rule) in &mut self.0 {
            *rule = match (state, cell, top) {
                (0, Cell::Byte(byte), _) => (0, 1, Change::Push(byte == 0)),
                (.., None) => (ACCEPT + state % 2, 0, Change::Keep),
                _ => (rule.0.clamp(1, STATES - 1), rule.1, rule.2),
            };
        }
        self
    }

    fn automaton(&self) -> Automaton {
        let rule = |state, cell, top| {
            let rule = CELLS.contains(&cell).then(|| self.0[&(state, cell, top)]);
            let (next, shift, change) = match rule {
                Some((ACCEPT, ..)) => return Move::accept(),
                Some((REJECT, ..)) | None => return Move::reject(),
                Some((state, shift, change)) => (Move::to(state), shift, change),
            };
            let next = [next.left(), next, next.right()][(shift + 1) as usize];
            match change {
                Change::Keep => next,
                Change::Push(symbol) => next.push(symbol),
                Change::Pop => next.pop(),
            }
        };
        Automaton::new(0, rule).unwrap()
    }

    fn next(&self, tape: &[u8], (state, at, top): Configuration) -> Option<(u8, usize, Change)> {
        let byte = |at: usize| tape.get(at - 1).map_or(Cell::RightEnd, |&byte| Cell::Byte(byte));
        let cell = if at == 0 { Cell::LeftEnd } else { byte(at) };
        let &(state, shift, change) = self.0.get(&(state, cell, top))?;
        Some((state, at.checked_add_signed(shift).unwrap(), change))
    }

    /// How a run ends, by the definition of a move, and how many configurations it visits.
    fn end(&self, tape: &[u8]) -> (End, u64) {
        let (mut state, mut at, mut stack) = (0, 1, vec![]);
        let (mut visited, mut steps) = (BTreeSet::new(), 0);
        // Brent's search for a cycle of whole descriptions.
        let mut saved = (state, at, stack.clone());
        let end = loop {
            let configuration = (state, at, stack.last().copied());
            visited.insert(configuration);
            let Some((target, to, change)) = self.next(tape, configuration) else {
                break End::Halts { accepted: state == ACCEPT, steps };
            };
            (state, at, steps) = (target, to, steps + 1);
            match change {
                Change::Keep => {}
                Change::Push(symbol) => stack.push(symbol),
                Change::Pop => _ = stack.pop(),
            }
            // Then one configuration pushed two of the symbols, and will go on doing so.
            if stack.len() > visited.len() {
                break End::Loops { stack_grows: true };
            } else if (state, at, &stack) == (saved.0, saved.1, &saved.2) {
                break End::Loops { stack_grows: false };
            } else if steps.is_power_of_two() {
                saved = (state, at, stack.clone());
            }
        };
        (end, visited.len() as u64)
    }

    /// The verdict of Watanabe's rules 1 to 3, applied bottom-up until they define nothing more.
    /// As printed, rule 3.2 keeps the old top symbol after a push.
    fn bottom_up(&self, tape: &[u8], as_printed: bool) -> Option<bool> {
        let places = (0..=REJECT).flat_map(|state| (0..tape.len() + 2).map(move |at| (state, at)));
        let all = places.flat_map(|(state, at)| TOPS.map(|top| (state, at, top)));
        let mut table = BTreeMap::<Configuration, Configuration>::new();
        loop {
            let known = table.len();
            for x @ (_, _, top) in all.clone() {
                let value = match self.next(tape, x) {
                    None => Some(x),
                    Some((state, at, Change::Pop)) => Some((state, at, top)),
                    Some((state, at, Change::Keep)) => table.get(&(state, at, top)).copied(),
                    Some((state, at, Change::Push(symbol))) => table
                        .get(&(state, at, if as_printed { top } else { Some(symbol) }))
                        .and_then(|&(state, at, _)| table.get(&(state, at, top)).copied()),
                };
                table.extend(value.map(|value| (x, value)));
            }
            if table.len() == known {
                return table.get(&(0, 1, None)).map(|&(state, ..)| state == ACCEPT);
            }
        }
    }
}

fn tape(rng: &mut Rng, max_len: usize) -> Vec<u8> {
    let rarity = rng.u8(2..40);
    (0..rng.usize(..=max_len)).map(|_| if rng.u8(..rarity) == 0 { 255 } else { 0 }).collect()
}

#[test]
fn tabulation_agrees_with_direct_runs() {
    let mut rng = Rng::with_seed(1971);
    let [mut accepts, mut rejects, mut cycles, mut climbs, mut jumps] = [0; 5];
    for _ in 0..2000 {
        let rules = Rules::random(&mut rng);
        let rules = if rng.bool() { rules } else { rules.working_off_the_tape() };
        let automaton = rules.automaton();
        for max_len in [0, 2, 5, 10, 20, 150] {
            let tape = tape(&mut rng, max_len);
            let (end, configurations) = rules.end(&tape);
            match (automaton.run(&tape), end) {
                (Ok(run), End::Halts { accepted, steps }) => {
                    let direct = automaton.run_directly(&tape, steps).unwrap();
                    assert_eq!((direct.accepted(), direct.steps()), (accepted, steps));
                    assert_eq!((run.accepted(), run.direct_steps()), (accepted, Some(steps)));
                    // Each configuration opens at most one call, which retraces at most 64 moves.
                    assert!(run.steps() <= steps.min(130 * configurations), "{rules:?} {tape:?}");
                    *(if accepted { &mut accepts } else { &mut rejects }) += 1;
                    jumps += u32::from(run.steps() < steps);
                }
                (Err(RunError::Endless { stack_grows, .. }), end) => {
                    assert_eq!(End::Loops { stack_grows }, end, "{rules:?} {tape:?}");
                    assert!(automaton.run_directly(&tape, 500).is_err());
                    *(if stack_grows { &mut climbs } else { &mut cycles }) += 1;
                }
                (run, end) => panic!("{run:?} but {end:?}: {rules:?} {tape:?}"),
            }
        }
    }
    let kinds = [accepts, rejects, cycles, climbs, jumps];
    assert!(kinds.iter().all(|&runs| runs >= 100), "a kind of run is barely tested: {kinds:?}");
}

#[test]
fn watanabes_rules_agree_once_rule_3_2_uses_the_pushed_symbol() {
    let mut rng = Rng::with_seed(1979);
    let mut misled_by_the_print = 0;
    for _ in 0..300 {
        let (rules, tape) = (Rules::random(&mut rng), tape(&mut rng, 4));
        let verdict = rules.automaton().run(&tape).ok().map(|run| run.accepted());
        assert_eq!(rules.bottom_up(&tape, false), verdict, "{rules:?} {tape:?}");
        misled_by_the_print += u32::from(rules.bottom_up(&tape, true) != verdict);
    }
    assert!(misled_by_the_print > 0);
}
