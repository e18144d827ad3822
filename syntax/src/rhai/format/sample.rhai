// Every construct, as the formatter lays it out.
import "stock" as stock;

export const LIMITS = #{
    low: -1, // Inclusive.
    "high mark": 10 ** 2,
};
let grid = [
    1, 0, 0,
    0, 1, 0,
];
export grid as cells;

private fn int.clamp_to(low, high) {
    if this < low {
        return low;
    } else if this > high && !stock::is_open() {
        throw `too high: ${this}`;
    }
    if low == high { low } else { this }
}

fn report(items, options) {
    let names = items
        .filter(|item| item.count > 0 && item.name !in options?.hidden)
        .map(|item| item.name.to_upper());
    for (name, index) in names {
        try {
            stock::log::write(name, options?["level"] ?? 1, index ..= index + 1);
        } catch (error) {
            continue;
        }
    }
    names.for_each(|| {
        this += "!";
    });
    do {
        names.pop();
    } until names.len() < 3;
    while true {
        break;
    }
    loop {}
    switch names[0] {
        "a" | "b" if options.all => 1,
        0..5 => {
            refresh!(names);
        }
        _ => (),
    }
}
