package formats

import (
	"cmp"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/grow"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// cells is a row of a table, or the groups of a pattern.
type cells struct {
	process, kind, message, from, to, peer, lamport, vector, clock, carried, name string
}

// addRow takes a kind that begins with "also" for one more message of the process's last event.
func (s *steps) addRow(l line, e event, row cells) error {
	kindText, goesOn := strings.CutPrefix(strings.ToLower(row.kind), "also ")
	kind, p := kindOf(kindText), s.process(row.process)
	if s.latest[p] == engine.None && strings.EqualFold(s.spellings[p], row.process) { // it may first have been spelled as a receiver
		s.spellings[p] = row.process
	}
	switch {
	case kind == emptyKind:
		s.addMark(p)
		return s.err
	case kind == unknownKind && kindText != "":
		s.unread(l, "its kind is not send, receive or internal, so it is taken as internal")
	}
	if !goesOn || s.latest[p] == engine.None {
		s.claimRow(l, s.add(p, e), row)
	}
	if row.name != "" && s.stepNames[s.latest[p]] == "" {
		s.stepNames[s.latest[p]] = row.name
	}
	message := end{step: s.latest[p], id: s.id(row.message), lost: strings.Contains(kindText, "lost")}
	switch kind {
	case sendKind, broadcastKind:
		message.peer = s.process(cmp.Or(row.to, row.peer))
		message.shared = message.peer == engine.None && (kind == broadcastKind || message.id != 0)
		s.sends = grow.Append(s.sends, message)
	case receiveKind:
		message.peer = s.process(cmp.Or(row.from, row.peer))
		message.carried, message.hasCarried = wholeNumber(row.carried)
		s.receives = grow.Append(s.receives, message)
	}
	if len(s.sends)+len(s.receives) > engine.MaxMessages() {
		return overLimit(l.number, "messages", engine.MaxMessages())
	}
	return s.err
}

func (s *steps) claimRow(l line, added *step, row cells) {
	if _, isNumber := wholeNumber(row.clock); isNumber {
		row.lamport = cmp.Or(row.lamport, row.clock)
	} else {
		row.vector = cmp.Or(row.vector, row.clock)
	}
	if added.lamport, added.hasLamport = wholeNumber(row.lamport); !added.hasLamport && !isBlank(row.lamport) {
		s.unread(l, "its Lamport stamp is not a whole number, so that is not checked")
	}
	if _, isNumber := wholeNumber(row.vector); isNumber && !strings.Contains(row.vector, ",") || !isBlank(row.vector) && !s.setVector(added, row.vector) {
		s.unread(l, "its vector is not a list of whole numbers, so that is not checked")
	}
}

func isBlank(cell string) bool {
	return len(cell) < 5 && slices.Contains([]string{"", "-", "–", "—", "?", "na", "n/a", "null", "none"}, strings.ToLower(cell))
}

// wholeNumber also takes the zeros after the point that a spreadsheet may add.
func wholeNumber(text string) (int64, bool) {
	if text == "" || strings.IndexByte("([<", text[0]) >= 0 {
		return 0, false
	}
	if point := max(strings.LastIndexByte(text, '.'), strings.LastIndexByte(text, ',')); point > 0 && strings.Trim(text[point+1:], "0") == "" && len(text)-point != 4 {
		text = text[:point]
	}
	return syntax.Integer(text)
}
