//! Discounts for buying many.

/// The price of a line of a basket after its discount, in cents.
fn price_of(line) {
    line.cents - line.cents * percent_off(line.count) / 100
}

private fn percent_off(count) {
    switch count {
        0..3 => 0,
        3..6 => 5,
        _ => 10,
    }
}
