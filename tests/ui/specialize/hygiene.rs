macro_rules! mask {
    ($v:ident, $label:lifetime) => {
        const_kmp::specialize! {
            fn f(k: u8, $v: u8) -> u8 {
                let t = k;
                $v ^ t
            }
            fn masked = f(3, _);

            fn g(k: u8) -> u8 {
                $label: loop {
                    'a: loop {
                        if k > 0 {
                            break $label;
                        }
                        break 'a;
                    }
                    return 1;
                }
                0
            }
            fn left = g(3);
        }
    };
}

mask!(t, 'a);

fn main() {
    masked(left());
}
