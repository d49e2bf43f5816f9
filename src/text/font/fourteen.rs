//! The font for digits of 14 segments.
//!
//! ```text
//!     A
//! F H J K B
//!  G1   G2
//! E L M N C
//!     D     P
//! ```

use crate::text::Segments;

const A: Segments = 1 << 0;
pub(super) const B: Segments = 1 << 1;
pub(super) const C: Segments = 1 << 2;
const D: Segments = 1 << 3;
pub(super) const E: Segments = 1 << 4;
pub(super) const F: Segments = 1 << 5;
pub(super) const G1: Segments = 1 << 6;
pub(super) const P: Segments = 1 << 7;
pub(super) const G2: Segments = 1 << 8;
pub(super) const H: Segments = 1 << 9;
pub(super) const J: Segments = 1 << 10;
pub(super) const K: Segments = 1 << 11;
pub(super) const L: Segments = 1 << 12;
pub(super) const M: Segments = 1 << 13;
pub(super) const N: Segments = 1 << 14;
pub(super) const G: Segments = G1 | G2;

/// The diagonals of 0, 1 and S tell them from O, I and 5.
#[rustfmt::skip]
pub const SHAPES: [Segments; 110] = [
    /*   */ 0,
    /* ! */ D | J,
    /* " */ F | J,
    /* # */ B | C | D | G | J | M,
    /* $ */ A | C | D | F | G | J | M,
    /* % */ C | F | K | L,
    /* & */ A | D | E | G1 | H | K | N,
    /* ' */ J,
    /* ( */ K | N,
    /* ) */ H | L,
    /* * */ G | H | J | K | L | M | N,
    /* + */ G | J | M,
    /* , */ P,
    /* - */ G,
    /* . */ P,
    /* / */ K | L,
    /* 0 */ A | B | C | D | E | F | K | L,
    /* 1 */ B | C | K,
    /* 2 */ A | B | D | E | G,
    /* 3 */ A | B | C | D | G,
    /* 4 */ B | C | F | G,
    /* 5 */ A | C | D | F | G,
    /* 6 */ A | C | D | E | F | G,
    /* 7 */ A | B | C,
    /* 8 */ A | B | C | D | E | F | G,
    /* 9 */ A | B | C | D | F | G,
    /* : */ P,
    /* ; */ J | L,
    /* < */ D | K | L,
    /* = */ D | G,
    /* > */ D | H | N,
    /* ? */ A | B | G2 | M,
    /* @ */ A | B | D | E | F | G2 | J,
    /* A */ A | B | C | E | F | G,
    /* B */ A | B | C | D | G2 | J | M,
    /* C */ A | D | E | F,
    /* D */ A | B | C | D | J | M,
    /* E */ A | D | E | F | G1,
    /* F */ A | E | F | G1,
    /* G */ A | C | D | E | F | G2,
    /* H */ B | C | E | F | G,
    /* I */ A | D | J | M,
    /* J */ B | C | D | E,
    /* K */ E | F | G1 | K | N,
    /* L */ D | E | F,
    /* M */ B | C | E | F | H | K,
    /* N */ B | C | E | F | H | N,
    /* O */ A | B | C | D | E | F,
    /* P */ A | B | E | F | G,
    /* Q */ A | B | C | D | E | F | N,
    /* R */ A | B | E | F | G | N,
    /* S */ A | C | D | G2 | H,
    /* T */ A | J | M,
    /* U */ B | C | D | E | F,
    /* V */ E | F | K | L,
    /* W */ B | C | E | F | L | N,
    /* X */ H | K | L | N,
    /* Y */ H | K | M,
    /* Z */ A | D | K | L,
    /* [ */ A | D | E | F,
    /* \ */ H | N,
    /* ] */ A | B | C | D,
    /* ^ */ L | N,
    /* _ */ D,
    /* ` */ H,
    /* a */ A | B | C | D | E | G,
    /* b */ C | D | E | F | G,
    /* c */ D | E | G,
    /* d */ B | C | D | E | G,
    /* e */ D | E | G1 | L,
    /* f */ G | K | M,
    /* g */ A | B | C | D | G2 | H,
    /* h */ C | E | F | G,
    /* i */ M,
    /* j */ B | C | D,
    /* k */ J | K | M | N,
    /* l */ J | M,
    /* m */ C | E | G | M,
    /* n */ C | E | G,
    /* o */ C | D | E | G,
    /* p */ A | E | F | G1 | K,
    /* q */ A | B | C | G2 | H,
    /* r */ E | G1,
    /* s */ D | G2 | N,
    /* t */ D | E | F | G1,
    /* u */ C | D | E,
    /* v */ E | L,
    /* w */ C | E | L | N,
    /* x */ H | K | L | N,
    /* y */ B | C | D | G2 | J,
    /* z */ D | G1 | L,
    /* { */ A | D | G1 | H | L,
    /* | */ J | M,
    /* } */ A | D | G2 | K | N,
    /* ~ */ B | F | H | G2,
    /* ° */ A | B | F | G,
    /* µ */ E | F | G1 | J,
    /* Ω */ A | B | F | G | D,
    /* ≡ */ A | D | G,
    /* Б */ A | C | D | E | F | G,
    /* В */ A | B | C | D | G2 | J | M,
    /* Г */ A | E | F,
    /* З */ A | C | D | G2 | K,
    /* И */ B | C | E | F | K | L,
    /* Л */ B | C | K | L,
    /* П */ A | B | C | E | F,
    /* У */ B | C | D | F | G,
    /* Ч */ B | C | F | G,
    /* Ь */ C | D | E | F | G,
    /* Э */ A | B | C | D | G2,
];
