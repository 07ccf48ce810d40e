//! What keeps any block from hanging or crashing the compiler. docs/specializer.md lists them.

/// How deep the parser may recurse, where an operator counts 1 and a bracket 8.
pub const NESTING: usize = 640;
/// Functions in a block.
pub const FUNCTIONS: usize = 512;
/// The variables in scope at once.
pub const NAMES: usize = 4096;
/// The parts of one type.
pub const TYPE_SIZE: usize = 256;
/// The sum, over the branches of a function, of the variables that are live there.
pub const LIVE_VARIABLES: usize = 1 << 21;
/// The work of finding binding times, in statements and live variables visited.
pub const ANALYSIS: usize = 1 << 23;
/// The elements of a block's literals.
pub const LITERAL_ELEMENTS: usize = 1 << 21;

/// What one request may use. Each grows with the literals, so that long static data is no fault.
#[derive(Clone, Copy)]
pub struct Limits {
    pub steps: u64,
    pub states: usize,
    pub operations: usize,
    pub depth: usize,
    pub elements: usize,
}

impl Limits {
    pub fn new(literal_elements: usize) -> Self {
        Self {
            steps: 20_000_000 + 1_000 * literal_elements as u64,
            states: 20_000 + 4 * literal_elements,
            operations: 200_000 + 32 * literal_elements,
            depth: 200_000 + 2 * literal_elements,
            elements: 2_000_000 + 4 * literal_elements,
        }
    }

    pub fn divided_by(self, divisor: usize) -> Self {
        Self {
            steps: self.steps / divisor as u64,
            states: self.states / divisor,
            operations: self.operations / divisor,
            depth: self.depth / divisor,
            elements: self.elements / divisor,
        }
    }
}
