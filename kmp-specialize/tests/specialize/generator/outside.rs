//! Code that uses values from outside the block: guards, floats, overloaded operators, and integers
//! whose type only an outside call fixes. `harness.rs` has the functions that it calls.

use super::Generator;

const GUARD: &str = "Guard";

impl Generator {
    pub(super) fn outside_statement(&mut self, depth: u8) -> String {
        let (name, other) = (self.name("held"), self.name("held"));
        let (byte, test) = (self.value("u8", 1), self.value("bool", 1));
        match self.rng.u8(..20) {
            0..=7 => self.guarded(depth),
            8 => format!("let _{name} = guard({byte});"),
            9 => format!("{}guard({byte});", self.pick(&["", "let _ = ", "_ = "])),
            10 => format!("pair(guard({byte}), guard(1), {});", self.value("u8", 2)),
            11 => format!(
                "let mut {name} = odd({byte}); {name} += {}; note(&{name});",
                self.value("u8", 1)
            ),
            12 => format!("let {name} = 1; if {test} {{ takes_u64({name}); }} note({name} << 3);"),
            13 => format!("let {name} = seen(2); note({name}); if {test} {{ takes_u64({name}); }}"),
            14 => format!(
                "let mut {name} = 200; for _ in 0..2 {{ {name} += 27; }} if {test} {{ takes_u8({name}); }} note(!{name});"
            ),
            15 => format!(
                "let {name} = [1, 2]; let {other} = {name}[usize::from({test})]; takes_u64({name}[0]); note({other});"
            ),
            16 => format!(
                "let {name} = bytes({byte}); let {other}: &[u8] = &{name}; note({other}.len() + {name}.len());"
            ),
            // The specialiser cannot follow these, so they must be refused or be right.
            17 => format!(
                "let {name} = if {test} {{ guard({byte}) }} else {{ guard(9) }}; note(touch(&{name}));"
            ),
            18 => format!("let {name} = &guard({byte}); note(0u8); note(touch({name}));"),
            _ => format!("match touch(&guard({byte})) {{ 0 => note(1u8), _ => note({test}) }}"),
        }
    }

    /// A guard, some code that may borrow it, and one of the ways in which it may end.
    fn guarded(&mut self, depth: u8) -> String {
        let (name, other) = (self.name("guard"), self.name("guard"));
        let start = format!("let {name} = guard({});", self.value("u8", 1));
        let body = self.with(Some((&name, GUARD)), |this| this.block(depth.saturating_sub(1)));
        let end = match self.rng.u8(..9) {
            0 => format!("consume({name});"),
            1 => format!("if {} {{ consume({name}); }}", self.value("bool", 1)),
            2 => format!("let _{other} = guard(7); let {other} = {name}; {{ {} }}", self.block(0)),
            3 => format!("let {other} = guard(8); pair({name}, {other}, {});", self.value("u8", 2)),
            4 => format!("{name};"),
            5 => format!("let _ = {name};"),
            6 => format!("let {name} = guard(touch(&{name}));"),
            _ => String::new(),
        };
        let risk = match self.rng.u8(..3) {
            0 => format!("note(6 / ({} % 3));", self.value("u8", 1)),
            _ => String::new(),
        };
        let code = format!("{start} {{ {body} }} {risk} {end}");
        if self.rng.bool() { format!("{{ {code} }}") } else { code }
    }

    pub(super) fn outside_byte(&mut self, depth: u8) -> String {
        let (guards, byte) = (self.variables(GUARD), self.value("u8", depth));
        match self.rng.u8(..7) {
            0..=2 if !guards.is_empty() => format!("(touch(&{}) as u8)", self.pick(&guards)),
            0..=2 => format!("({{ let byte: u8 = touch(&guard({byte})); byte }})"),
            3 => format!("(real({byte}) as u8)"),
            4 => format!("(*odd({byte}) as u8)"),
            5 => format!("((odd({byte}) + {}) as u8)", self.value("u8", depth)),
            _ => format!("(bytes({byte})[{} % 3] as u8)", self.value("usize", depth)),
        }
    }

    pub(super) fn outside_truth(&mut self, depth: u8) -> String {
        let (order, not) = (self.pick(&["==", "!=", "<", "<=", ">", ">="]), self.pick(&["", "!"]));
        let (open, close) = self.pick(&[
            ("real(", ")"),
            ("Some(real(", "))"),
            ("(1u8, real(", "))"),
            ("[real(", ")]"),
            ("&real(", ")"),
            ("odd(", ")"),
            ("touch(&guard(", "))"),
        ]);
        let [left, right] = [(); 2].map(|()| self.value("u8", depth));
        format!("({not}({open}{left}{close} {order} {open}{right}{close}))")
    }
}
