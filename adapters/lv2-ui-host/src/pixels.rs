//! A picture in memory, and as a PNG file.

use std::io::Cursor;

use lv2_core::Error;
use png::{BitDepth, ColorType, Decoder, Encoder, Transformations};

/// An opaque picture.
#[derive(Clone, PartialEq, Eq)]
pub struct Pixels {
    /// The width and the height.
    pub size: [u32; 2],
    /// Red, green and blue for each pixel, row by row from the top.
    pub rgb: Vec<u8>,
}

impl Pixels {
    /// Encodes the picture. The same picture always gives the same bytes.
    pub fn to_png(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        let mut encoder = Encoder::new(&mut bytes, self.size[0], self.size[1]);
        encoder.set_color(ColorType::Rgb);
        encoder.set_depth(BitDepth::Eight);
        let mut writer = encoder.write_header().map_err(Error::new)?;
        writer.write_image_data(&self.rgb).map_err(Error::new)?;
        writer.finish().map_err(Error::new)?;
        Ok(bytes)
    }

    /// Decodes a PNG file of any colour type, since an optimiser may have changed that.
    pub fn from_png(bytes: &[u8]) -> Result<Self, Error> {
        let mut decoder = Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(Error::new)?;
        let length = reader.output_buffer_size().filter(|it| *it < 1 << 30);
        let mut samples = vec![0; length.ok_or("the picture is too large")?];
        let frame = reader.next_frame(&mut samples).map_err(Error::new)?;
        let pixels = samples[..frame.buffer_size()].chunks_exact(frame.color_type.samples());
        let rgb = pixels.flat_map(|pixel| match *pixel {
            [red, green, blue, ..] => [red, green, blue],
            _ => [pixel[0]; 3],
        });
        Ok(Self {
            size: [frame.width, frame.height],
            rgb: rgb.collect(),
        })
    }
}
