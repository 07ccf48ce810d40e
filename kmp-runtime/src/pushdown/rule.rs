//! What a rule sees, and what it answers.

/// What the head reads. An end marker stands on each side of the tape's bytes.
///
/// ```
/// use const_kmp::pushdown::{Automaton, Cell, Move};
///
/// let is_empty = Automaton::new((), |(), cell, _: Option<()>| match cell {
///     Cell::RightEnd => Move::accept(),
///     Cell::LeftEnd | Cell::Byte(_) => Move::reject(),
/// })?;
/// assert!(is_empty.run("")?.accepted());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cell {
    /// The marker before the first byte, at position 0.
    LeftEnd,
    /// A byte of the tape. The first is at position 1.
    Byte(u8),
    /// The marker after the last byte.
    RightEnd,
}

impl Cell {
    /// Every cell, in ascending order.
    pub(super) fn all() -> impl Iterator<Item = Self> {
        [Self::LeftEnd].into_iter().chain((0..=u8::MAX).map(Self::Byte)).chain([Self::RightEnd])
    }

    pub(super) fn at(tape: &[u8], position: usize) -> Self {
        match position.checked_sub(1) {
            None => Self::LeftEnd,
            Some(offset) => tape.get(offset).map_or(Self::RightEnd, |&byte| Self::Byte(byte)),
        }
    }
}

/// What an automaton does next: it halts with a verdict, or goes to a state.
///
/// On the way to a state it may shift the head by one cell, and push or pop one symbol. Of two
/// shifts, or two changes to the stack, the later replaces the earlier. A verdict ignores both.
///
/// ```
/// use const_kmp::pushdown::Move;
///
/// let load = Move::to("load").left().push(b'a');
/// assert_eq!(load, Move::to("load").push(b'a').left());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[must_use]
pub struct Move<State, Symbol> {
    pub(super) target: Target<State>,
    pub(super) shift: i8,
    pub(super) change: Change<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Target<State> {
    State(State),
    Verdict { accepted: bool },
}

/// What a move does to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Change<Symbol> {
    Keep,
    Push(Symbol),
    Pop,
}

impl<State, Symbol> Move<State, Symbol> {
    /// Goes to `state`, and leaves the head and the stack as they are.
    ///
    /// ```
    /// # use const_kmp::pushdown::Move;
    /// let wait: Move<_, u8> = Move::to("compare");
    /// ```
    pub fn to(state: State) -> Self {
        Self::plain(Target::State(state))
    }

    /// Halts and accepts the tape, whatever is on the stack.
    ///
    /// ```
    /// # use const_kmp::pushdown::Move;
    /// let found: Move<&str, u8> = Move::accept();
    /// ```
    pub fn accept() -> Self {
        Self::plain(Target::Verdict { accepted: true })
    }

    /// Halts and rejects the tape.
    ///
    /// ```
    /// # use const_kmp::pushdown::Move;
    /// let absent: Move<&str, u8> = Move::reject();
    /// ```
    pub fn reject() -> Self {
        Self::plain(Target::Verdict { accepted: false })
    }

    /// Also shifts the head one cell to the left.
    ///
    /// ```
    /// # use const_kmp::pushdown::Move;
    /// let back: Move<_, u8> = Move::to("rewind").left();
    /// ```
    pub fn left(self) -> Self {
        Self { shift: -1, ..self }
    }

    /// Also shifts the head one cell to the right.
    ///
    /// ```
    /// # use const_kmp::pushdown::Move;
    /// let on: Move<_, u8> = Move::to("skip").right();
    /// ```
    pub fn right(self) -> Self {
        Self { shift: 1, ..self }
    }

    /// Also pushes `symbol`.
    ///
    /// ```
    /// # use const_kmp::pushdown::Move;
    /// let open = Move::to("inside").right().push('(');
    /// ```
    pub fn push(self, symbol: Symbol) -> Self {
        Self { change: Change::Push(symbol), ..self }
    }

    /// Also pops the top symbol.
    ///
    /// ```
    /// # use const_kmp::pushdown::Move;
    /// let close: Move<_, char> = Move::to("inside").right().pop();
    /// ```
    pub fn pop(self) -> Self {
        Self { change: Change::Pop, ..self }
    }

    fn plain(target: Target<State>) -> Self {
        Self { target, shift: 0, change: Change::Keep }
    }

    /// Where this move takes a head that stands at `position`.
    pub(super) fn shifted(&self, position: usize) -> usize {
        position.wrapping_add_signed(self.shift.into())
    }
}
