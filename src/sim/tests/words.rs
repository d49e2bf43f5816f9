use super::after;
use crate::chip::CHIPS;

fn write(chip: &str, frame: &[u8]) -> String {
    after(chip, &[]).describe_write(frame)
}

fn read(chip: &str, request: u8, reply: &[u8]) -> String {
    after(chip, &[]).describe_read(request, reply)
}

#[test]
fn each_chips_bit_order_reads_as_the_same_text() {
    assert_eq!(write("zlg7289a", &[0x92, 0xb0]), r#"digit 2: "1.""#);
    assert_eq!(write("zlg7290", &[0x12, 0x61, 0xda]), r#"digit 2: "1.2""#);
    assert_eq!(write("zlg72128", &[0x12, 0x86, 0x5b]), r#"digit 2: "1.2""#);
    assert_eq!(
        write("fzh216", &[0xc8, 0x86, 0, 0, 0, 0x5b]),
        r#"digit 2: "1.2""#
    );
}

#[test]
fn masks_name_the_digits_that_they_select() {
    assert_eq!(write("zlg7289b", &[0x88, 0xfc]), "blink 0 1");
    assert_eq!(write("zlg7290", &[0x07, 0x70, 0x00]), "blink none");
    assert_eq!(write("zlg72128", &[0x0c, 0x08, 0x01]), "blank 0 11");
}

#[test]
fn replies_name_their_keys() {
    assert_eq!(read("zlg7289a", 0x15, &[12]), "key 12");
    assert_eq!(read("fzh216", 0x42, &[0, 0, 0x0c, 0]), "key 18 19");
    assert_eq!(read("zlg7290", 0x01, &[7, 2, 0xfd]), "key 7, repeat 2, F1");
    assert_eq!(read("zlg72128", 0x00, &[0, 0, 2, 0xff]), "no key");
}

#[test]
fn any_frame_has_words_that_fit_a_line_or_none() {
    for chip in CHIPS.map(|chip| chip.name) {
        for [a, b] in (0..=u16::MAX).step_by(15).map(u16::to_be_bytes) {
            let frames: [&[u8]; 4] = [&[a], &[a, b], &[7, a, b], &[a, b, b]];
            assert!(frames.iter().all(|frame| write(chip, frame).len() < 40));
        }
    }
}
