//! The two parameters that the scan is compiled for.

/// A direction and a treatment of case.
pub(crate) trait Mode: Copy + 'static {
    /// Whether the search begins at the end of the text.
    const BACKWARD: bool;
    /// Whether A to Z match a to z.
    const FOLD: bool;
    const VALUE: Self;
}

#[derive(Clone, Copy)]
pub(crate) struct ModeOf<const BACKWARD: bool, const FOLD: bool>;

impl<const BACKWARD: bool, const FOLD: bool> Mode for ModeOf<BACKWARD, FOLD> {
    const BACKWARD: bool = BACKWARD;
    const FOLD: bool = FOLD;
    const VALUE: Self = Self;
}
