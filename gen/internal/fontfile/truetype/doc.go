// Package truetype reads the outlines of the glyf table, and runs the bytecode
// that hints them: it moves their points onto the pixel grid.
//
// It follows the OpenType specification. Where the specification is silent, it gives
// the results of FreeType's interpreter version 35 on a 1-bit target.
//
// # Terms
//
// A font has three kinds of program. The font program (fpgm) defines functions. The
// control value program (prep) runs once for each size, and adjusts the control value
// table (cvt), which holds shared measurements such as stem widths. A glyph program
// then moves the points of one glyph.
//
// Points belong to a zone: either the glyph, or the twilight zone of invisible scratch
// points. A glyph also has four phantom points, which stand for its metrics. Instructions
// name their operands through the zone pointers zp0 to zp2 and the reference points rp0 to rp2.
//
// # Units
//
// Numbers are fixed point. Positions are 26.6, so 64 is one pixel. Directions are 2.14,
// and scale factors are 16.16.
//
// # Files
//
//   - glyf.go parses glyph data, and load.go assembles a glyph from its components.
//   - vary.go applies the deltas of a variable font, which tuple.go parses.
//   - hint.go runs the three kinds of program, on the points that zone.go holds.
//   - machine.go is the interpreter's loop, and opcodes.go names its instructions.
//   - compute.go has the instructions for the stack and arithmetic, and state.go those for the graphics state.
//   - move.go and interpolate.go have the instructions that move points.
//   - vec.go is fixed-point vector arithmetic.
//
// Errors give only a cause. Package outline adds the code and the fix.
package truetype
