// Package const2bit stands in for tinyfont's, with the fields that generated fonts set.
package const2bit

type Font struct {
	OffsetMap, Data, Name string
	YAdvance              uint8
}

func (f *Font) GetYAdvance() uint8 { return f.YAdvance }
