package opentype

import (
	"math/bits"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
)

const (
	// maxLayoutSize limits the unpacked size of a layout table, in bytes. A shaper unpacks
	// a subtable once for each offset that points to it, so we count subtables in the same way.
	maxLayoutSize = 32 << 20
	// subtableOverhead is added for each subtable, to cover the shaper's own records.
	subtableOverhead = 32
	// maxLayoutSubtables limits the work of shaping one glyph.
	maxLayoutSubtables = 1 << 14
)

// CheckLayout checks the GSUB, GPOS or GDEF table. It returns an error if a subtable lies
// outside the table, or if the table is too large to unpack. A missing table is no error.
func CheckLayout(t Tables, tag string) error {
	const minHeaderSize = 10
	table := t[tag]
	if len(table) == 0 {
		return nil
	}
	c := &layoutChecker{bytesLeft: maxLayoutSize, isGPOS: tag == "GPOS"}
	c.need(table, minHeaderSize)
	switch majorVersion := table.U16(0); {
	case majorVersion != 1:
		c.fail()
	case tag == "GDEF":
		c.gdef(table)
	default:
		c.layout(table)
	}
	if !c.ok() {
		return Malformed(tag)
	}
	return nil
}

// A layoutChecker walks a layout table. Most of its methods check the structure that they are named after.
type layoutChecker struct {
	isGPOS bool
	// bytesLeft is the rest of maxLayoutSize. It is negative once the check has failed.
	bytesLeft int
	// subtables counts the lookup subtables seen so far.
	subtables int
	// lookupCount is the number of lookups in the table.
	lookupCount int
}

// A visitor checks the structure at the start of t.
type visitor func(t bigendian.Bytes)

func (c *layoutChecker) ok() bool { return c.bytesLeft >= 0 }
func (c *layoutChecker) fail()    { c.bytesLeft = -1 }

// need checks that t has at least size bytes, and charges for them.
func (c *layoutChecker) need(t bigendian.Bytes, size int) {
	c.bytesLeft -= size + subtableOverhead
	if !t.Has(0, size) {
		c.fail()
	}
}

// array checks a 16-bit count at countAt, and the array of records that follows it.
// It returns the position after the array.
func (c *layoutChecker) array(t bigendian.Bytes, countAt, recordSize int) (end int) {
	end = countAt + 2 + recordSize*t.U16(countAt)
	c.need(t, end)
	return end
}

// follow visits the subtable at an offset from t. An offset of 0 means that there is none.
func (c *layoutChecker) follow(t bigendian.Bytes, offset int, visit visitor) {
	if offset != 0 && c.ok() {
		visit(t.From(offset))
	}
}

// records is like array, for records that end with a 16-bit offset. It follows each offset.
func (c *layoutChecker) records(t bigendian.Bytes, countAt, recordSize int, visit visitor) (end int) {
	end = c.array(t, countAt, recordSize)
	for recordEnd := countAt + 2 + recordSize; recordEnd <= end && c.ok(); recordEnd += recordSize {
		c.follow(t, t.U16(recordEnd-2), visit)
	}
	return end
}

// offsets is like records, for records that hold only an offset.
func (c *layoutChecker) offsets(t bigendian.Bytes, countAt int, visit visitor) (end int) {
	return c.records(t, countAt, 2, visit)
}

// indices checks an array of 16-bit numbers that must be below limit.
func (c *layoutChecker) indices(t bigendian.Bytes, countAt, limit int) {
	end := c.array(t, countAt, 2)
	for at := countAt + 2; at < end && c.ok(); at += 2 {
		if t.U16(at) >= limit {
			c.fail()
		}
	}
}

// words checks a count that is followed by that many 16-bit numbers.
func (c *layoutChecker) words(t bigendian.Bytes) { c.array(t, 0, 2) }

// layout checks a GSUB or GPOS table. Lookups come first, because features refer to them.
func (c *layoutChecker) layout(t bigendian.Bytes) {
	const featureVariationsAt = 10
	c.follow(t, t.U16(lookupListAt), func(lookups bigendian.Bytes) {
		c.lookupCount = lookups.U16(0)
		c.offsets(lookups, 0, c.lookup)
	})
	c.follow(t, t.U16(featureListAt), func(features bigendian.Bytes) {
		c.records(features, 0, taggedRecordSize, c.feature)
	})
	c.follow(t, t.U16(scriptListAt), func(scripts bigendian.Bytes) {
		c.records(scripts, 0, taggedRecordSize, c.script)
	})
	if minorVersion := t.U16(2); minorVersion > 0 {
		c.follow(t, t.U32(featureVariationsAt), c.featureVariations)
	}
}

func (c *layoutChecker) script(t bigendian.Bytes) {
	c.follow(t, t.U16(0), c.language) // the default language
	c.records(t, 2, taggedRecordSize, c.language)
}

// language accepts any feature index. A font that was subset may keep stale indices, which do no harm.
func (c *layoutChecker) language(t bigendian.Bytes) { c.array(t, 4, 2) }

func (c *layoutChecker) feature(t bigendian.Bytes) { c.indices(t, 2, c.lookupCount) }

func (c *layoutChecker) featureVariations(t bigendian.Bytes) {
	const recordsAt, recordSize = 8, 8
	count := t.U32(4)
	c.need(t, recordsAt+count*recordSize)
	for i := 0; i < count && c.ok(); i++ {
		record := t.From(recordsAt + i*recordSize)
		c.follow(t, record.U32(0), func(conditionSet bigendian.Bytes) { c.array(conditionSet, 0, 4) })
		c.follow(t, record.U32(4), c.featureSubstitutions)
	}
}

func (c *layoutChecker) featureSubstitutions(t bigendian.Bytes) {
	const countAt, recordSize = 4, 6 // a record holds a feature index and a 32-bit offset
	end := c.array(t, countAt, recordSize)
	for at := countAt + 2; at < end && c.ok(); at += recordSize {
		c.follow(t, t.U32(at+2), c.feature)
	}
}

func (c *layoutChecker) gdef(t bigendian.Bytes) {
	const glyphClassesAt, attachListAt, caretListAt, markClassesAt, markSetsAt = 4, 6, 8, 10, 12
	wordsByGlyph := func(list bigendian.Bytes) { c.offsets(list, 2, c.words) }
	c.follow(t, t.U16(glyphClassesAt), c.classDef)
	c.follow(t, t.U16(attachListAt), wordsByGlyph)
	c.follow(t, t.U16(caretListAt), wordsByGlyph)
	c.follow(t, t.U16(markClassesAt), c.classDef)
	if minorVersion := t.U16(2); minorVersion >= 2 {
		c.follow(t, t.U16(markSetsAt), c.markGlyphSets)
	}
}

func (c *layoutChecker) markGlyphSets(t bigendian.Bytes) {
	end := c.array(t, 2, 4)
	for at := 4; at < end; at += 4 {
		c.follow(t, t.U32(at), c.coverage)
	}
}

func (c *layoutChecker) coverage(t bigendian.Bytes) {
	switch format := t.U16(0); format {
	case 1:
		c.array(t, 2, 2)
	case 2:
		c.array(t, 2, rangeSize)
	default:
		c.fail()
	}
}

func (c *layoutChecker) classDef(t bigendian.Bytes) {
	if format := t.U16(0); format == 1 {
		c.array(t, 4, 2)
	} else {
		c.coverage(t) // format 2 has the same layout in both tables
	}
}

func (c *layoutChecker) lookup(t bigendian.Bytes) {
	extensionType, check := gsubExtension, c.substitution
	if c.isGPOS {
		extensionType, check = gposExtension, c.positioning
	}
	c.offsets(t, 4, func(subtable bigendian.Bytes) {
		lookupType, subtable := unwrapExtension(t.U16(0), subtable, extensionType)
		format := subtable.U16(0)
		c.subtables++
		if c.subtables > maxLayoutSubtables || format < 1 || format > 3 {
			c.fail()
		}
		if format != 3 { // only contexts have format 3, which has a list of coverage tables instead
			c.follow(subtable, subtable.U16(coverageAt), c.coverage)
		}
		check(lookupType, subtable)
	})
}

// substitution checks a lookup subtable of GSUB.
func (c *layoutChecker) substitution(lookupType int, t bigendian.Bytes) {
	switch lookupType {
	case gsubSingle:
		if format := t.U16(0); format == 2 {
			c.words(t.From(4))
		}
	case gsubMultiple, gsubAlternate:
		c.offsets(t, 4, c.words)
	case gsubLigature:
		c.offsets(t, 4, func(set bigendian.Bytes) { c.offsets(set, 0, c.ligature) })
	case gsubContext:
		c.context(t)
	case gsubChainedContext:
		c.chainedContext(t)
	case gsubReverseChained:
		lookaheadAt := c.offsets(t, 4, c.coverage)
		substitutesAt := c.offsets(t, lookaheadAt, c.coverage)
		c.words(t.From(substitutesAt))
	default:
		c.fail()
	}
}

// ligature checks a glyph ID, a count of components, and each component but the first.
func (c *layoutChecker) ligature(t bigendian.Bytes) { c.need(t, 2+2*t.U16(2)) }

// positioning checks a lookup subtable of GPOS.
func (c *layoutChecker) positioning(lookupType int, t bigendian.Bytes) {
	switch lookupType {
	case gposSingle:
		if format := t.U16(0); format == 2 {
			const countAt = 6
			valueSize := 2 * bits.OnesCount(uint(t.U16(4)))
			c.array(t, countAt, valueSize)
			c.bytesLeft -= t.U16(countAt) // even an empty value takes memory in the shaper
		}
	case gposPair:
		c.pairPositioning(t)
	case gposCursive:
		c.array(t, 4, 4)
	case gposMarkToBase, gposMarkToLigature, gposMarkToMark:
		c.markAttachment(t, lookupType == gposMarkToLigature)
	case gposContext:
		c.context(t)
	case gposChainedContext:
		c.chainedContext(t)
	default:
		c.fail()
	}
}

func (c *layoutChecker) pairPositioning(t bigendian.Bytes) {
	if format := t.U16(0); format == glyphPairs {
		c.offsets(t, pairSetsAt-2, func(set bigendian.Bytes) { c.array(set, 0, 2+valuesSize(t)) })
		return
	}
	c.need(t, matrixAt+t.U16(rowCountAt)*t.U16(columnCountAt)*valuesSize(t))
	c.follow(t, t.U16(rowClassesAt), c.classDef)
	c.follow(t, t.U16(columnClassesAt), c.classDef)
}

func (c *layoutChecker) markAttachment(t bigendian.Bytes, toLigature bool) {
	const baseCoverageAt, classCountAt, marksAt, basesAt = 4, 6, 8, 10
	anchorMatrix := func(matrix bigendian.Bytes) {
		c.array(matrix, 0, 2*t.U16(classCountAt))
		c.bytesLeft -= matrix.U16(0) // even an empty row takes memory in the shaper
	}
	c.follow(t, t.U16(baseCoverageAt), c.coverage)
	c.follow(t, t.U16(marksAt), func(marks bigendian.Bytes) { c.array(marks, 0, 4) })
	if toLigature {
		c.follow(t, t.U16(basesAt), func(ligatures bigendian.Bytes) { c.offsets(ligatures, 0, anchorMatrix) })
	} else {
		c.follow(t, t.U16(basesAt), anchorMatrix)
	}
}

// The formats of a context subtable, by what its rules match. Format 3 matches coverage tables.
const (
	glyphContext = 1
	classContext = 2
)

// actionSize is the size of a SequenceLookupRecord, which applies another lookup to a matched glyph.
const actionSize = 4

// context checks rules that apply other lookups to a sequence of glyphs.
func (c *layoutChecker) context(t bigendian.Bytes) {
	ruleSet := func(set bigendian.Bytes) { c.offsets(set, 0, c.rule) }
	switch format := t.U16(0); format {
	case glyphContext:
		c.offsets(t, 4, ruleSet)
	case classContext:
		c.follow(t, t.U16(4), c.classDef)
		c.offsets(t, 6, ruleSet)
	default:
		glyphs, actions := t.U16(2), t.U16(4)
		c.need(t, 6+2*glyphs+actionSize*actions)
		for i := range glyphs {
			c.follow(t, t.U16(6+2*i), c.coverage)
		}
	}
}

// rule checks two counts, each glyph of the sequence but the first, and the actions.
func (c *layoutChecker) rule(t bigendian.Bytes) {
	glyphs, actions := t.U16(0), t.U16(2)
	c.need(t, 4+2*(glyphs-1)+actionSize*actions)
}

// chainedContext is like context, but a rule has three sequences: backtrack, input and lookahead.
func (c *layoutChecker) chainedContext(t bigendian.Bytes) {
	ruleSet := func(set bigendian.Bytes) { c.offsets(set, 0, c.chainedRule) }
	switch format := t.U16(0); format {
	case glyphContext:
		c.offsets(t, 4, ruleSet)
	case classContext:
		for sequence := range 3 {
			c.follow(t, t.U16(4+2*sequence), c.classDef)
		}
		c.offsets(t, 10, ruleSet)
	default:
		inputAt := c.offsets(t, 2, c.coverage)
		lookaheadAt := c.offsets(t, inputAt, c.coverage)
		actionsAt := c.offsets(t, lookaheadAt, c.coverage)
		c.array(t, actionsAt, actionSize)
	}
}

func (c *layoutChecker) chainedRule(t bigendian.Bytes) {
	inputAt := 2 + 2*t.U16(0)
	lookaheadAt := inputAt + 2*max(t.U16(inputAt), 1) // the input leaves out its first glyph
	actionsAt := lookaheadAt + 2 + 2*t.U16(lookaheadAt)
	c.array(t, actionsAt, actionSize)
}
