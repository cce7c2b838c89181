//! The records that an .xls file is made of, as Microsoft's [MS-XLS] describes them.

const CONTINUE: u16 = 0x3c;

/// A text, with the byte and the font's number at each change of font.
pub type BiffText = (String, Vec<(usize, usize)>);

/// A record's contents, with those of the CONTINUE records that follow it. Each method reads the
/// next value, and gives `None` past the end.
pub struct BiffRecord<'b> {
    pub id: u16,
    data: &'b [u8],
    continued: std::vec::IntoIter<&'b [u8]>,
}

impl<'b> BiffRecord<'b> {
    /// Takes the record that `stream` starts with.
    pub fn take_from(stream: &mut &'b [u8]) -> Option<Self> {
        let (id, data) = split_record(stream)?;
        let mut continued = Vec::new();
        while stream.starts_with(&CONTINUE.to_le_bytes()) {
            continued.push(split_record(stream)?.1);
        }
        Some(Self {
            id,
            data,
            continued: continued.into_iter(),
        })
    }

    /// How many bytes are left before the next CONTINUE record.
    pub fn remaining(&self) -> usize {
        self.data.len()
    }

    pub fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            while self.data.is_empty() {
                self.data = self.continued.next()?;
            }
            *byte = *self.data.split_off_first()?;
        }
        Some(bytes)
    }

    pub fn u8(&mut self) -> Option<u8> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self) -> Option<usize> {
        self.bytes().map(u16::from_le_bytes).map(usize::from)
    }

    pub fn u32(&mut self) -> Option<usize> {
        self.bytes().map(|it| u32::from_le_bytes(it) as usize)
    }

    /// A number packed in four bytes.
    pub fn rk(&mut self) -> Option<f64> {
        let packed = i32::from_le_bytes(self.bytes()?);
        let number = match packed & 2 {
            0 => f64::from_bits(u64::from(packed.cast_unsigned() & !3) << 32),
            _ => f64::from(packed >> 2),
        };
        Some(if packed & 1 == 0 {
            number
        } else {
            number / 100.0
        })
    }

    /// A text of `length` characters.
    pub fn string(&mut self, length: usize) -> Option<BiffText> {
        let flags = self.u8()?;
        let run_count = if flags & 8 == 0 { 0 } else { self.u16()? };
        let guide_size = if flags & 4 == 0 { 0 } else { self.u32()? };
        let (mut units, mut is_wide) = (Vec::new(), flags & 1 != 0);
        while units.len() < length {
            // Each CONTINUE record says again how wide the characters are.
            if self.data.is_empty() {
                is_wide = self.u8()? & 1 != 0;
            }
            units.push(match is_wide {
                true => u16::from_le_bytes(self.bytes()?),
                false => self.u8()?.into(),
            });
        }
        let text = self.with_runs(&units, run_count)?;
        (0..guide_size).try_for_each(|_| self.u8().map(drop))?;
        Some(text)
    }

    /// A text that starts with its length.
    pub fn counted_string(&mut self) -> Option<BiffText> {
        let length = self.u16()?;
        self.string(length)
    }

    /// The text of an RString record, whose changes of font are counted and listed after it.
    pub fn rich_string(&mut self) -> Option<BiffText> {
        let (text, runs) = self.counted_string()?;
        match self.u16() {
            None | Some(0) => Some((text, runs)),
            Some(count) => self.with_runs(&Vec::from_iter(text.encode_utf16()), count),
        }
    }

    /// Decodes the UTF-16 `units`, and reads their `count` changes of font.
    fn with_runs(&mut self, units: &[u16], count: usize) -> Option<BiffText> {
        let (mut text, mut runs, mut done) = (String::new(), Vec::new(), 0);
        for _ in 0..count {
            let start = self.u16()?.clamp(done, units.len());
            text += &String::from_utf16_lossy(&units[done..start]);
            runs.push((text.len(), self.u16()?));
            done = start;
        }
        text += &String::from_utf16_lossy(&units[done..]);
        Some((text, runs))
    }
}

fn split_record<'b>(stream: &mut &'b [u8]) -> Option<(u16, &'b [u8])> {
    let (&[a, b, c, d], rest) = stream.split_first_chunk()?;
    let (data, rest) = rest.split_at_checked(u16::from_le_bytes([c, d]).into())?;
    *stream = rest;
    Some((u16::from_le_bytes([a, b]), data))
}
