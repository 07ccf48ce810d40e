//! The two parameters that the scan is compiled for.

/// A direction and a treatment of case.
pub(super) trait Mode: Copy {
    /// Whether the search begins at the end of the text.
    const BACKWARD: bool;
    /// Whether A to Z match a to z.
    const FOLD: bool;
}

#[derive(Clone, Copy)]
pub(super) struct Fixed<const BACKWARD: bool, const FOLD: bool>;

impl<const BACKWARD: bool, const FOLD: bool> Mode for Fixed<BACKWARD, FOLD> {
    const BACKWARD: bool = BACKWARD;
    const FOLD: bool = FOLD;
}
