//! What the shop sells.

const PRICES = #{ tea: 450, teapot: 2400, cup: 600 };

/// A line of a basket, for one piece.
fn line(name) {
    line(name, 1)
}

/// A line of a basket.
fn line(name, count) {
    #{ name: name, count: count, cents: unit_price(name) * count }
}

private fn unit_price(name) {
    global::PRICES[name] ?? throw `the shop has no ${name}`
}
