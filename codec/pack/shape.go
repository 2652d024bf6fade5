package pack

import (
	"fmt"

	"github.com/pixbake/pixbake/codec"
)

// An Order says how a frame's bytes hold its pixels.
type Order int

// The orders.
const (
	// Pages has a byte for each column of 8 pixels, with bit 0 at the top, as in package ssd1306.
	Pages Order = iota
	// RowsMSB has rows of whole bytes, with the leftmost pixel in bit 7, as in package gfx.
	RowsMSB
	// RowsLSB has rows of whole bytes, with the leftmost pixel in bit 0, as in package xbm.
	RowsLSB
)

// A Shape is the size and the order of frames. It is not stored in the packed
// data, so damaged data cannot make a decoder write outside its buffer.
type Shape struct {
	Width, Height int
	Order         Order
}

// A Walk is the order in which the bytes of a frame are coded. A frame has Lines
// lines of Bytes bytes each. Byte i of a line is at the offset
//
//	Start + line*LineStep + i*ByteStep
type Walk struct{ Start, Lines, Bytes, LineStep, ByteStep int }

// Walk returns the numbers that a decoder needs for frames of this shape.
func (s Shape) Walk() Walk {
	rowSize := (s.Width + 7) / 8
	switch s.Order {
	case Pages:
		pages := (s.Height + 7) / 8
		return Walk{Lines: s.Width, Bytes: pages, LineStep: 1, ByteStep: s.Width}
	case RowsMSB:
		// Bit 0 is the rightmost pixel of a byte, so the whole row is read from right to left.
		return Walk{Start: rowSize - 1, Lines: s.Height, Bytes: rowSize, LineStep: rowSize, ByteStep: -1}
	}
	return Walk{Lines: s.Height, Bytes: rowSize, LineStep: rowSize, ByteStep: 1}
}

func (s Shape) check() error {
	validSize := min(s.Width, s.Height) >= 1 && max(s.Width, s.Height) <= codec.MaxSide
	validOrder := s.Order >= Pages && s.Order <= RowsLSB
	if !validSize || !validOrder {
		return fmt.Errorf("%dx%d in order %d is not a shape: a side is from 1 to %d",
			s.Width, s.Height, s.Order, codec.MaxSide)
	}
	return nil
}

// frameSize returns the number of bytes in a frame.
func (w *Walk) frameSize() int { return w.Lines * w.Bytes }

// offset returns where byte i of a line is in a frame.
func (w *Walk) offset(line, i int) int { return w.Start + line*w.LineStep + i*w.ByteStep }
