//! Macros that restate a public item, and fail to compile if it differs. The three library crates
//! share this file. A restated type may use the lifetime `'a`.

#![allow(unused_macros, reason = "no crate has every kind of item")]

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Every auto trait. A private field can take one away unnoticed.
pub(crate) trait Auto: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Auto for T {}

/// The type has at least these traits.
macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {
        const _: () = {
            fn bounded<T: $($bounds)+>() {}
            const _: fn() = bounded::<$type>;
        };
    };
}

/// The two names are of one type.
macro_rules! same_type {
    ($left:ty, $right:ty) => {
        const _: () = {
            fn _pin<'a>(left: std::marker::PhantomData<&'a mut $left>) {
                let _: std::marker::PhantomData<&'a mut $right> = left;
            }
        };
    };
}

/// The struct has just these fields, all public. It is taken apart and built again, so that no
/// coercion can hide a change of type.
macro_rules! fields {
    ($struct:ty { $($field:ident: $type:ty),* $(,)? }) => {
        const _: () = {
            #[allow(dead_code, reason = "`_pin` is compiled, and never called")]
            type Pinned<'a> = $struct;
            fn _pin<'a>(Pinned { $($field),* }: Pinned<'a>) -> Pinned<'a> {
                $(let $field: $type = $field;)*
                Pinned { $($field),* }
            }
        };
    };
}

/// The enum has just these variants, which hold just this data.
macro_rules! variants {
    ($enum:ty {
        $($variant:ident $(($payload:ty))? $({ $($field:ident: $type:ty),* $(,)? })?),* $(,)?
    }) => {
        const _: () = {
            #[allow(dead_code, reason = "`_pin` is compiled, and never called")]
            type Pinned<'a> = $enum;
            fn _pin<'a>(value: Pinned<'a>) -> Pinned<'a> {
                match value {$(
                    Pinned::$variant $((naming!(payload, $payload)))? $({ $($field),* })? => {
                        $(let payload: $payload = payload;)?
                        $($(let $field: $type = $field;)*)?
                        Pinned::$variant $((naming!(payload, $payload)))? $({ $($field),* })?
                    }
                )*}
            }
        };
    };
}

/// Gives `$name`. A `$(...)?` must mention what it depends on, which is all that `$type` is for.
macro_rules! naming {
    ($name:ident, $type:ty) => {
        $name
    };
}

/// The enum has just these variants, without data and in this order.
macro_rules! plain_variants {
    ($enum:ty { $($variant:ident),* $(,)? }) => {
        const _: fn($enum) = |value| match value {
            $(<$enum>::$variant)|* => {}
        };
        in_order!($enum { $($variant),* });
    };
}

/// The enum has at least these variants, in this order, which `as` and a derived `Ord` show.
macro_rules! in_order {
    ($enum:ty { $($variant:ident),* $(,)? }) => {
        const _: () = {
            let discriminants = [$(<$enum>::$variant as usize),*];
            let mut index = 1;
            while index < discriminants.len() {
                assert!(discriminants[index - 1] < discriminants[index], "a variant has moved");
                index += 1;
            }
        };
    };
}
