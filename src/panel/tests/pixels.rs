//! Calls on a matrix leave alone the pixels that they do not set.

use crate::Panel;

#[test]
fn a_call_that_sets_no_position_keeps_the_pixels() {
    let panel = Panel::open("zlg7290,sim,matrix=4x2").unwrap();
    panel.set_pixels(1, 1, 1, 1, &[1]).unwrap();
    panel.shift(0).unwrap();
    panel.write(0, &[]).unwrap();
    assert_eq!(panel.render().unwrap(), "....\n.#..\n");
}

#[test]
fn a_decimal_point_or_an_unchanged_segment_keeps_the_rest() {
    let panel = Panel::open("zlg7290,sim,matrix=8x8").unwrap();
    panel.set_pixels(0, 0, 8, 8, &[1; 64]).unwrap();
    panel.set_segment(0, 0, false).unwrap();
    panel.set_segment(0, 7, true).unwrap();
    let rows = ["#####.##\n".repeat(6), "########\n".repeat(2)];
    assert_eq!(panel.render().unwrap(), rows.concat());
}
