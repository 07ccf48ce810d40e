//! Random programs in the specialiser's language. Each one ends, though it may panic.

mod outside;
mod sequences;

use fastrand::Rng;

const INTEGERS: [&str; 5] = ["u8", "i8", "u32", "i64", "usize"];
const SLICE: &str = "&[u8]";
const OTHERS: [&str; 6] = ["bool", "char", "Option<u8>", "(u8, usize)", SLICE, SLICE];

pub struct Program {
    pub functions: String,
    pub request: String,
    /// For each trial, a call of the source function and the same call of the residual one.
    pub calls: Vec<(String, String)>,
}

impl Program {
    pub fn block(&self) -> String {
        format!("{}{}", self.functions, self.request)
    }
}

#[derive(Clone)]
struct Signature {
    name: String,
    parameters: Vec<&'static str>,
    result: &'static str,
}

pub struct Generator {
    rng: Rng,
    /// Each variable in scope, with its type and whether it may be assigned.
    scope: Vec<(String, &'static str, bool)>,
    /// The functions so far. The last is being written, and may call itself while it has fuel.
    functions: Vec<Signature>,
    loops: Vec<String>,
    /// How many closures are round the code that is being written.
    closures: usize,
    names: usize,
}

impl Generator {
    pub fn program(seed: u64) -> Program {
        let (scope, functions, loops) = Default::default();
        let mut this =
            Self { rng: Rng::with_seed(seed), scope, functions, loops, closures: 0, names: 0 };
        let functions: String = (0..this.rng.usize(1..=3)).map(|_| this.function()).collect();
        let Signature { name, parameters, .. } = this.functions.last().unwrap().clone();
        let fixed = parameters.iter().enumerate();
        let fixed: Vec<_> =
            fixed.map(|(at, ty)| this.rng.bool().then(|| this.argument(at, ty))).collect();
        let holes: Vec<_> = fixed.iter().map(|one| one.as_deref().unwrap_or("_")).collect();
        let request = format!("pub fn residual = {name}({});", holes.join(", "));
        let call = |_| {
            let (mut all, mut open) = (Vec::new(), Vec::new());
            for (at, (fixed, ty)) in fixed.iter().zip(&parameters).enumerate() {
                all.push(fixed.clone().unwrap_or_else(|| this.argument(at, ty)));
                open.extend(fixed.is_none().then(|| all[at].clone()));
            }
            (format!("{name}({})", all.join(", ")), format!("residual({})", open.join(", ")))
        };
        Program { functions, request, calls: (0..4).map(call).collect() }
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn any_type(&mut self) -> &'static str {
        if self.rng.u8(..5) < 3 { self.pick(&INTEGERS) } else { self.pick(&OTHERS) }
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// The first parameter is the fuel.
    fn argument(&mut self, position: usize, ty: &str) -> String {
        if position == 0 { self.rng.u8(..4).to_string() } else { self.literal(ty) }
    }

    fn function(&mut self) -> String {
        let mut parameters = vec!["u8"];
        parameters.extend((0..self.rng.usize(2..=4)).map(|_| self.any_type()));
        let (name, result) = (self.name("function"), self.any_type());
        self.scope = vec![("fuel".to_owned(), "u8", false)];
        let mut declared = vec!["fuel: u8".to_owned()];
        for &ty in &parameters[1..] {
            let name = self.name("given");
            declared.push(format!("mut {name}: {ty}"));
            self.scope.push((name, ty, true));
        }
        self.functions.push(Signature { name: name.clone(), parameters, result });
        let mut body = self.statements(2, 3);
        if self.rng.bool() {
            let (again, last) = (self.call(self.functions.len() - 1, 1), self.value(result, 1));
            body += &format!("if fuel > 0 {{ {again} }} else {{ {last} }}");
        } else {
            body += &self.value(result, 3);
        }
        let signature = format!("({}) -> {result}", declared.join(", ")).replace('&', "&'a ");
        format!("pub fn {name}<'a>{signature} {{ {body} }}\n")
    }

    fn call(&mut self, callee: usize, depth: u8) -> String {
        let Signature { name, parameters, .. } = self.functions[callee].clone();
        let fuel = if callee + 1 == self.functions.len() {
            "fuel - 1"
        } else {
            self.pick(&["fuel", "1", "2"])
        };
        let arguments: String =
            parameters[1..].iter().map(|ty| format!(", {}", self.value(ty, depth))).collect();
        format!("{name}({fuel}{arguments})")
    }

    fn statements(&mut self, depth: u8, most: usize) -> String {
        (0..self.rng.usize(1..=most)).map(|_| self.statement(depth) + "\n").collect()
    }

    /// Writes code with a variable in scope, and with none of its own left there afterwards.
    fn with(
        &mut self,
        bound: Option<(&str, &'static str)>,
        write: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let outer = self.scope.len();
        self.scope.extend(bound.map(|(name, ty)| (name.to_owned(), ty, false)));
        let code = write(self);
        self.scope.truncate(outer);
        code
    }

    fn block(&mut self, depth: u8) -> String {
        self.with(None, |this| this.statements(depth, 2))
    }

    fn statement(&mut self, depth: u8) -> String {
        match self.rng.u8(..10) {
            0 => return self.outside_statement(depth),
            1 => return self.sequence_statement(depth),
            _ => {}
        }
        let plain =
            self.scope.iter().filter(|one| INTEGERS.contains(&one.1) || OTHERS.contains(&one.1));
        let (variable, ty, is_mutable) = self.pick(&Vec::from_iter(plain.cloned()));
        match self.rng.u8(..if depth == 0 { 7 } else { 13 }) {
            0 | 1 if is_mutable && INTEGERS.contains(&ty) => {
                format!(
                    "{variable} {}= {};",
                    self.pick(&["+", "-", "^", "|", "*"]),
                    self.value(ty, 1)
                )
            }
            0..=2 if is_mutable => format!("{variable} = {};", self.value(ty, 2)),
            3 => format!("note({});", self.value(ty, 1)),
            4 | 5 if !self.loops.is_empty() => {
                let (jump, label) =
                    (self.pick(&["break", "continue"]), self.pick(&self.loops.clone()));
                format!("if {} {{ {jump} {label}; }}", self.value("bool", 1))
            }
            4 if self.closures == 0 => {
                let result = self.functions.last().unwrap().result;
                format!("if {} {{ return {}; }}", self.value("bool", 1), self.value(result, 1))
            }
            7 => format!("if {} {{ {} }}", self.value("bool", 2), self.block(depth - 1)),
            8 => {
                let test = self.value("bool", 2);
                format!(
                    "if {test} {{ {} }} else {{ {} }}",
                    self.block(depth - 1),
                    self.block(depth - 1)
                )
            }
            9..=11 => self.repetition(depth - 1),
            12 => self.automaton(),
            _ => {
                // It may hide a variable, or have a name that the residual code likes to use.
                let (name, ty) = match self.rng.u8(..6) {
                    0 if is_mutable => (variable, ty),
                    1 if is_mutable => (format!("r#{}", variable.trim_start_matches("r#")), ty),
                    2 => self.pick(
                        &[("value", "u8"), ("index", "usize"), ("end", "usize"), ("state", "u8")]
                            .map(|(name, ty)| (name.to_owned(), ty)),
                    ),
                    _ => (self.name("local"), self.any_type()),
                };
                let annotation = if self.rng.bool() { format!(": {ty}") } else { String::new() };
                let code = format!("let mut {name}{annotation} = {};", self.value(ty, 2));
                self.scope.push((name, ty, true));
                code
            }
        }
    }

    fn repetition(&mut self, depth: u8) -> String {
        let (label, counter, ty) =
            (self.name("'label"), self.name("round"), self.pick(&["u8", "usize"]));
        let rounds = format!("({} % 4)", self.value(ty, 1));
        self.loops.push(label.clone());
        let body = self.with(Some((&counter, ty)), |this| this.block(depth));
        self.loops.pop();
        let start = format!("let mut {counter} = {rounds}; {label}:");
        match self.rng.u8(..4) {
            0 => format!("{start} while {counter} > 0 {{ {counter} -= 1; {body} }}"),
            1 => {
                format!("{start} loop {{ if {counter} == 0 {{ break; }} {counter} -= 1; {body} }}")
            }
            _ => format!(
                "{label}: for {counter} in 0{}{rounds} {{ {body} }}",
                self.pick(&["..", "..="])
            ),
        }
    }

    /// A static state under dynamic control, which makes loops with several ways in.
    fn automaton(&mut self) -> String {
        let [state, round] = ["state", "round"].map(|prefix| self.name(prefix));
        let mut arm = |pattern| {
            let [one, other] = [(); 2].map(|()| self.rng.u8(..3));
            let test = self.with(Some((&round, "u8")), |this| this.value("u8", 1));
            let effect = self.with(None, |this| this.statement(0));
            format!(
                "{pattern} => {{ {effect} if {test} ^ {round} < 2 {{ {one} }} else {{ {other} }} }}"
            )
        };
        let arms = ["0", "1", "_"].map(&mut arm).join(" ");
        format!(
            "let mut {state} = 0; for {round} in 0..dynamic(4u8) {{ {state} = match {state} {{ {arms} }}; }}"
        )
    }

    fn literal(&mut self, ty: &str) -> String {
        match ty {
            "bool" => self.rng.bool().to_string(),
            "char" => format!("{:?}", self.pick(&['a', 'z', '\'', '\n', 'é'])),
            "Option<u8>" if self.rng.u8(..3) == 0 => "None::<u8>".to_owned(),
            "Option<u8>" => format!("Some({})", self.literal("u8")),
            "(u8, usize)" => format!("({}, {})", self.literal("u8"), self.literal("usize")),
            SLICE => format!(
                "b\"{}\".as_slice()",
                self.pick(&["", "ab\\0", "\\x01\\x02\\\"\\xff", "abacabad"])
            ),
            _ if self.rng.u8(..16) == 0 => format!("{ty}::{}", self.pick(&["MIN", "MAX"])),
            _ if ty.starts_with('i') && self.rng.u8(..4) == 0 => {
                format!("(-{}{ty})", self.rng.u8(1..9))
            }
            _ => format!("{}{ty}", self.pick(&[0, 1, 1, 2, 2, 3, 5, 7, 97])),
        }
    }

    fn variables(&self, ty: &str) -> Vec<String> {
        self.scope.iter().filter(|one| one.1 == ty).map(|one| one.0.clone()).collect()
    }

    fn value(&mut self, ty: &'static str, depth: u8) -> String {
        if depth == 0 || self.rng.u8(..6) == 0 {
            let names = self.variables(ty);
            return if names.is_empty() || self.rng.u8(..5) == 0 {
                self.literal(ty)
            } else {
                self.pick(&names)
            };
        }
        let (depth, last) = (depth - 1, self.functions.len() - 1);
        let callees: Vec<_> = (0..=last).filter(|&id| self.functions[id].result == ty).collect();
        match self.rng.u8(..16) {
            0 if ty == SLICE && self.rng.u8(..8) > 0 => {
                format!("({{ let slice: {ty} = seen({}); slice }})", self.value(ty, depth))
            }
            0 => format!("seen({})", self.value(ty, depth)),
            1 => format!("dynamic({})", self.value(ty, depth)),
            2..=4 if !callees.is_empty() => match self.pick(&callees) {
                callee if callee < last => self.call(callee, depth),
                _ => format!(
                    "(if fuel == 0 {{ {} }} else {{ {} }})",
                    self.literal(ty),
                    self.call(last, 0)
                ),
            },
            5 | 6 => self.choice(ty, depth),
            7 if self.rng.bool() => self.with(None, |this| {
                format!("({{ {} {} }})", this.statement(0), this.value(ty, depth))
            }),
            8 if ty == "u8" => self.outside_byte(depth),
            8 if ty == "bool" => self.outside_truth(depth),
            9 | 10 => self.sequence_value(ty, depth).unwrap_or_else(|| self.literal(ty)),
            _ => self.operation(ty, depth),
        }
    }

    fn choice(&mut self, ty: &'static str, depth: u8) -> String {
        let name = self.name("bound");
        let with_name = self.with(Some((&name, "u8")), |this| this.value(ty, depth));
        let [one, other] = [(); 2].map(|()| self.value(ty, depth));
        let form = self.rng.u8(..6);
        let subject = self.value(
            ["bool", "Option<u8>", "Option<u8>", "u8", "(u8, usize)", "u8"][usize::from(form)],
            depth,
        );
        match form {
            0 => format!("(if {subject} {{ {one} }} else {{ {other} }})"),
            1 => format!("(if let Some({name}) = {subject} {{ {with_name} }} else {{ {other} }})"),
            2 => format!(
                "(match {subject} {{ None => {one}, Some(0 | 2) => {other}, Some({name}) => {with_name} }})"
            ),
            3 => format!(
                "(match {subject} {{ 0 | 3..=5 => {one}, 97.. => {other}, {name} => {with_name} }})"
            ),
            4 => format!(
                "(match {subject} {{ (1, _) => {one}, ({name}, 0 | 1) | ({name}, 5) => {with_name}, _ => {other} }})"
            ),
            _ => {
                let guard = self.with(Some((&name, "u8")), |this| this.value("bool", depth));
                format!(
                    "(match {subject} {{ {name} if {guard} => {with_name}, 1 => {one}, _ => {other} }})"
                )
            }
        }
    }

    fn operation(&mut self, ty: &'static str, depth: u8) -> String {
        let (form, other) = (self.rng.u8(..12), self.any_type());
        let (sign, small) =
            (self.pick(&["+", "-", "*", "/", "%", "&", "|", "^", "+"]), self.rng.u8(1..6));
        let method = self.pick(&["min", "max", "wrapping_add", "wrapping_sub", "wrapping_mul"]);
        let (order, scalar) = (
            self.pick(&["==", "!=", "<", "<=", ">", ">="]),
            self.pick(&["u8", "i8", "i64", "bool", "char"]),
        );
        let mut of = |ty| self.value(ty, depth);
        match (ty, form) {
            ("bool", 0) => format!("(!{})", of(ty)),
            ("bool", 1) => format!("({} && {})", of(ty), of(ty)),
            ("bool", 2) => format!("({} || {})", of(ty), of(ty)),
            ("bool", 3) => format!("({} ^ {})", of(ty), of(ty)),
            ("bool", 4) => format!("{}.is_empty()", of(SLICE)),
            ("bool", 5) => format!("{}.contains(&{})", of(SLICE), of("u8")),
            ("bool", 6) => format!("({small}..={}).contains(&{})", of("u8"), of("u8")),
            ("bool", _) => format!("({} {order} {})", of(other), of(other)),
            ("char", _) => format!("({} as char)", of("u8")),
            ("Option<u8>", _) => format!("Some({})", of("u8")),
            ("(u8, usize)", _) => format!("({}, {})", of("u8"), of("usize")),
            (SLICE, 0..6) => format!("(&{}[{} % 2..])", of(SLICE), of("usize")),
            (SLICE, _) => format!("(&{}[..={} % 3])", of(SLICE), of("usize")),
            ("u8", 0) => format!("{}[{} % 4]", of(SLICE), of("usize")),
            ("u8", 1) => format!("{}.0", of("(u8, usize)")),
            ("usize", 0) => format!("{}.len()", of(SLICE)),
            ("usize", 1) => format!("[{}, {}].concat().len()", of(SLICE), of(SLICE)),
            ("i8" | "i64", 0) => format!("(-{})", of(ty)),
            (_, 1) => format!("[{}, {}, 4][{} % 3]", of(ty), of(ty), of("usize")),
            (_, 2) => format!("({} as {ty})", of(scalar)),
            (_, 3) => format!("({} << {})", of(ty), of("u8")),
            (_, 4) => format!("(!{} >> {small})", of(ty)),
            (_, 5 | 6) => format!("{}.{method}({})", of(ty), of(ty)),
            // A method cannot be called on the result until the literal's type is known.
            (_, 7) => format!("(({} {sign} {small}) as {ty})", of(ty)),
            _ => format!("({} {sign} {})", of(ty), of(ty)),
        }
    }
}
