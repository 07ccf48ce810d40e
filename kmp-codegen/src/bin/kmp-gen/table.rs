//! `--emit table`: one row for each state.

use std::io::{self, Write};

use kmp_codegen::__private::{Direction, borders};

use crate::machine::{Machine, quoted};

pub fn write(out: &mut impl Write, machine: &Machine<'_>) -> io::Result<()> {
    let Machine { needle, folded, plan, .. } = machine;
    let borders = match plan.direction {
        Direction::Forward => borders(folded),
        Direction::Backward => borders(&folded.iter().rev().collect::<Vec<_>>()),
    };
    let width = "border".len().max(format!("+{}", 2 * needle.len()).len());
    let mut row = |cells: [&str; 6], retries: &str| {
        let [state, byte, border, jump, step, shift] = cells;
        write!(out, "{state:>width$}  {byte:<6} {border:>width$} ")?;
        writeln!(out, "{jump:>width$} {step:>width$} {shift:>width$}{retries}")
    };

    let has_retries = plan.states.iter().any(|state| !state.retries.is_empty());
    let retries = if has_retries { "  retries" } else { "" };
    row(["state", "byte", "border", "jump", "step", "shift"], retries)?;
    for (matched, index) in plan.order().into_iter().enumerate() {
        let (jump, retries) = (plan.states[index].jump, &plan.states[index].retries);
        let border = matched.checked_sub(1).map_or("-".to_owned(), |at| borders[at].to_string());
        let step = if jump.step == 0 { "0".to_owned() } else { format!("{:+}", jump.step) };
        let retries: String = retries.iter().map(|retry| format!("  {retry}")).collect();
        let [state, target, shift] = [index, jump.state, jump.shift(index)].map(|n| n.to_string());
        row([&state, &quoted(needle[index]), &border, &target, &step, &shift], &retries)?;
    }
    Ok(())
}
