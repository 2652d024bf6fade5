// Package pack compresses 1-bit pictures and animations for small firmware.
//
// # The problem
//
// A frame of a 128x64 display takes 1 KiB, and a small microcontroller has
// little flash and even less RAM. Compressors that copy earlier bytes need a
// window in RAM, and they do not know that a picture has rows. This format is
// unpacked by a few hundred bytes of code, and needs no buffer but the frame itself.
//
// # The method
//
// The method is context modelling with a binary range coder, which is a kind of
// arithmetic coder. JBIG compresses scanned pages in a similar way.
//
// A pixel is usually easy to guess from the pixels around it. If the pixels
// above it and beside it are dark, it is almost always dark too. The encoder and
// the decoder make the same guess for each pixel, from neighbours that are already
// decoded. The range coder then spends a small fraction of a bit on a right
// guess, and up to about ten bits on a wrong guess.
//
// The guesses come from a table. JBIG learns its table while it decodes, which
// takes RAM. Here the table is static, so it can stay in flash. The encoder
// makes two passes: it counts the pixels to fit the table to the picture, and
// then it codes them. The table is stored with the picture.
//
// # Terms
//
//   - A line is a row or a column of a frame, depending on its [Order].
//   - A spatial neighbour is a nearby pixel of the same frame.
//   - A temporal neighbour is a nearby pixel of the previous frame. The decoder
//     overwrites that frame in place, so only the part that it has not reached is used.
//   - The context of a pixel is the values of its neighbours, read as a number.
//   - The likely pixel is the guess for a context, and the rare pixel is the other
//     value. Textbooks call them the most and the least probable symbol (MPS and LPS).
//   - A level, from 0 to 7, says how often the rare pixel occurs: in about
//     0.1, 1, 4, 8, 14, 22, 31 or 41 percent of cases.
//   - A model says which neighbours to use, and gives the likely pixel and the level
//     for each context. More neighbours guess better, but each one doubles the table.
//
// # Layout of version 1
//
// If the data is exactly as long as the frames, it is the frames, uncompressed.
// Packed data is always shorter:
//
//	0x01  record  record ...  CRC
//
// The CRC is the CRC-16/CCITT-FALSE of all the bytes before it, with its high
// byte first. [Decode] checks it, so that an array that was edited or cut short is
// not read back as noise. The decoders in firmware do not check it.
//
// A record is a length, followed by that many bytes. To read the length, add up
// bytes until one is not 255: the bytes 255 255 3 mean 513.
//
// The first record is a model. An empty record says that the next record is a
// new model. Every other record is a frame, coded with the latest model. So an
// animation with a separate model for its later frames is:
//
//	0x01  model  frame  (empty)  model  frame  frame ...  CRC
//
// # Contexts
//
// A frame is coded line by line. A line is a column of [Pages], a row of
// [RowsLSB], or a row of [RowsMSB] that is read from its last byte. Each byte is
// coded from bit 0 up, including any padding bits.
//
// The pixel * has the spatial neighbours s0 to s7, and the temporal neighbours t0 to t2:
//
//	                  this frame         the previous frame
//	two lines back    .  .  s5 .  .      .  .  .  .  .
//	the line before   s7 s1 s2 s3 s6     .  .  .  .  .
//	this line         s4 s0 *  .  .      .  .  t0 t2 .
//	the next line     .  .  .  .  .      .  .  t1 .  .
//
// A neighbour outside the frame is dark. So is t2 for the last pixel of a byte,
// which saves the decoder from loading the next byte of the previous frame.
//
// # Models
//
// A model uses K neighbours, where K is from 1 to 8. They are the first S
// spatial neighbours, and the first K-S temporal neighbours, so K-S is at most 3.
// In that order they are the bits of the context, from bit 0 up. The record of a model is:
//
//	byte 0       2^S - 1
//	bytes 1...   a nibble for each of the 2^K contexts, the low nibble of a byte first
//
// Bit 3 of a nibble is the likely pixel, and bits 0-2 are the level L.
// K is not stored, because it follows from the length of the record.
//
// # The range coder
//
// The decoder has two 16-bit numbers. At the start of a frame, range is 1 and
// code is 0. For each pixel, it does this:
//
//	while range < 0x8000:
//		range = 2*range
//		code = 2*code + the next bit of the record
//	rare = (range >> 8) * (2*L*L + L) + 48
//	range -= rare
//	if code < range:
//		the pixel is the likely pixel
//	else:
//		the pixel is the rare pixel
//		code -= range
//		range = rare
//
// Bits are taken from the top of each byte. Past the end of the record they are 0.
//
// # Files
//
//	pack.go      Encode, Decode, the records and the CRC
//	shape.go     where the lines of a frame are in its bytes
//	context.go   the neighbours of each pixel
//	model.go     a model and its record
//	fit.go       the first pass: counting pixels, and choosing models
//	coder.go     the second pass: the range encoder, and the decoder
package pack
