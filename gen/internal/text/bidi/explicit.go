package bidi

import ucd "golang.org/x/text/unicode/bidi"

// maxLevel is the highest level that control characters can reach.
const maxLevel = 125

// A status describes an open embedding, override or isolate.
type status struct {
	level    Level
	override bool
	isolate  bool
}

// A statusStack is the standard's "directional status stack", with its counters. It is never empty.
type statusStack struct {
	entries  []status
	isolates int // how many of the entries are isolates
	// Controls that would pass maxLevel are only counted, so that their ends can be ignored too.
	overflowIsolates, overflowEmbeddings int
}

// resolveExplicit sets the levels and the overrides that control characters ask for (X1 to X8).
func (p *paragraph) resolveExplicit() {
	stack := statusStack{entries: []status{{level: p.base}}}
	for i, class := range p.original {
		// The controls at both ends of an isolate belong to the text outside it.
		current := stack.top()
		switch class {
		case ucd.LRE, ucd.RLE, ucd.LRO, ucd.RLO, ucd.LRI, ucd.RLI, ucd.FSI:
			stack.push(status{
				level:    current.level.next(p.opensRightToLeft(i)),
				override: class == ucd.LRO || class == ucd.RLO,
				isolate:  startsIsolate(class),
			})
		case ucd.PDI:
			stack.popIsolate()
			current = stack.top()
		case ucd.PDF:
			stack.popEmbedding()
		}
		p.levels[i] = current.level
		if current.override {
			p.overridden[i] = current.level.direction()
		}
	}
}

// opensRightToLeft reports whether the control character at index i starts right-to-left text.
func (p *paragraph) opensRightToLeft(i int) bool {
	switch p.original[i] {
	case ucd.RLE, ucd.RLO, ucd.RLI:
		return true
	case ucd.FSI:
		return p.startsRightToLeft(i+1, p.isolateEnds[i])
	}
	return false
}

func (s *statusStack) top() status { return s.entries[len(s.entries)-1] }

func (s *statusStack) pop() { s.entries = s.entries[:len(s.entries)-1] }

// push opens an embedding, an override or an isolate (X2 to X5c).
func (s *statusStack) push(next status) {
	overflowed := s.overflowIsolates > 0 || s.overflowEmbeddings > 0
	switch {
	case next.level <= maxLevel && !overflowed:
		s.entries = append(s.entries, next)
		if next.isolate {
			s.isolates++
		}
	case next.isolate:
		s.overflowIsolates++
	case s.overflowIsolates == 0:
		s.overflowEmbeddings++
	}
}

// popIsolate closes the innermost isolate, and any embeddings that are still open inside it (X6a).
func (s *statusStack) popIsolate() {
	switch {
	case s.overflowIsolates > 0:
		s.overflowIsolates--
	case s.isolates > 0:
		for !s.top().isolate {
			s.pop()
		}
		s.pop()
		s.isolates--
		s.overflowEmbeddings = 0
	}
}

// popEmbedding closes the innermost embedding or override, unless that lies outside the current isolate (X7).
func (s *statusStack) popEmbedding() {
	if s.overflowIsolates > 0 {
		return
	}
	if s.overflowEmbeddings > 0 {
		s.overflowEmbeddings--
	} else if !s.top().isolate && len(s.entries) > 1 {
		s.pop()
	}
}
