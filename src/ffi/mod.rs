//! The C ABI. It checks pointers, catches panics and maps errors, and holds no logic.
//!
//! cbindgen makes `include/zlg.h` from this module, so its doc comments are the reference manual.
//! The rules for pointers stand once, at the top of that header. They are what makes each function
//! here safe to call, so a function that only passes its pointers on has no `unsafe` block.
#![allow(non_camel_case_types, unsafe_op_in_unsafe_fn)]

mod arguments;
mod handle;

// In the order of the manual; the blank lines keep rustfmt from sorting them.
mod version;

mod errors;

mod guard;

mod panel;

mod flags;

mod text;

mod digits;

mod pixels;

mod look;

mod effects;

mod batch;

mod keys;

mod raw;
