//! Stands in for the ssd1306 crate. The real driver has type parameters for its bus, size and mode.
#![no_std]

pub struct Ssd1306;
impl Ssd1306 {
    pub fn draw(&mut self, _pages: &[u8]) -> Result<(), core::convert::Infallible> { Ok(()) }
}
