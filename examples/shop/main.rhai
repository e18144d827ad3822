//! Prices a basket and prints its receipt.

import "catalog" as catalog;
import "money" as money;
import "rules/discounts" as discounts;

let basket = [catalog::line("tea", 3), catalog::line("teapot"), catalog::line("cup", 6)];
let total = 0;

for line in basket {
    let price = discounts::price_of(line);
    print(`${line.count} x ${line.name}: ${money::format(price)}`);
    total += price;
}

print(`total, with ${money::TAX_PERCENT}% tax: ${money::format(money::with_tax(total))}`);
