//! Asks the processor what it has. Each `Vector::enter` enables no more than its vector asks for.

#[cfg(feature = "std")]
macro_rules! has {
    ($($feature:tt)*) => { $(std::is_x86_feature_detected!($feature))&&* };
}

/// Without `std` the target's features decide. Every processor with BMI2 has `lzcnt`, so a build
/// need not name it.
#[cfg(not(feature = "std"))]
macro_rules! has {
    ("lzcnt") => { cfg!(target_feature = "bmi2") };
    ($feature:tt) => { cfg!(target_feature = $feature) };
    ($($feature:tt)*) => { $(has!($feature))&&* };
}

pub(super) use has;
