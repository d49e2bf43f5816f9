fn main() -> zlg::Result<()> {
    let panel = zlg::Panel::open("sim")?;
    panel.text(&std::env::args().nth(2).unwrap_or_default())?;
    print!("{}", panel.render()?);
    Ok(())
}
