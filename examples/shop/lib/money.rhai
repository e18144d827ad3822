//! Amounts of money, in cents.

/// The tax on everything that the shop sells.
export const TAX_PERCENT = 20;

/// The amount with tax added, rounded down.
fn with_tax(cents) {
    cents + cents * global::TAX_PERCENT / 100
}

/// The amount as it stands on a receipt, such as `4.50`.
fn format(cents) {
    `${cents / 100}.${two_digits(cents % 100)}`
}

private fn two_digits(number) {
    if number < 10 { `0${number}` } else { `${number}` }
}
