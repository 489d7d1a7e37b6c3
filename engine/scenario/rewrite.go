package scenario

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

// patch replaces a span of a text.
type patch struct {
	syntax.Span
	text string
}

// patcher changes only what it must, so that comments and layout stay.
type patcher struct {
	text    string
	patches []patch
}

func (p *patcher) replace(span syntax.Span, text string) {
	if p.text[span.Start:span.End] != text {
		p.patches = append(p.patches, patch{span, text})
	}
}

func (p *patcher) lineStart(offset int) int { return strings.LastIndexByte(p.text[:offset], '\n') + 1 }

// nextLine needs the text to end in a newline.
func (p *patcher) nextLine(offset int) int {
	return offset + strings.IndexByte(p.text[offset:], '\n') + 1
}

func (p *patcher) indent(statement syntax.Span) string {
	return p.text[p.lineStart(statement.Start):statement.Start]
}

// remove takes a statement away, and its line too unless that has a comment.
func (p *patcher) remove(statement syntax.Span) {
	end := p.nextLine(statement.End)
	if comment := strings.IndexAny(p.text[statement.End:end], "#/"); comment >= 0 {
		p.replace(syntax.Span{Start: statement.Start, End: statement.End + comment}, "")
	} else {
		p.replace(syntax.Span{Start: p.lineStart(statement.Start), End: end}, "")
	}
}

func (p *patcher) addAfter(statement syntax.Span, line string) {
	at := p.nextLine(statement.End)
	p.replace(syntax.Span{Start: at, End: at}, p.indent(statement)+line+"\n")
}

// result drops a patch that lies inside an earlier, wider one.
func (p *patcher) result() string {
	slices.SortStableFunc(p.patches, func(a, b patch) int {
		if a.Start == b.Start && a.End > a.Start && b.End > b.Start {
			return b.End - a.End
		}
		return cmp.Or(a.Start-b.Start, a.End-b.End)
	})
	var b strings.Builder
	done := 0
	for _, patch := range p.patches {
		if patch.Start >= done {
			b.WriteString(p.text[done:patch.Start] + patch.text)
			done = patch.End
		}
	}
	return b.String() + p.text[done:]
}

func newPatcher(text string) *patcher { return &patcher{text: strings.TrimSuffix(text, "\n") + "\n"} }

// rewrite returns the text of the draft as it now stands.
func (d *draft) rewrite() string {
	p := newPatcher(d.text)
	for span, target := range d.mentions {
		if !target.gone() {
			d.rewriteMention(p, span, target)
		}
	}
	d.rewriteLanes(p)
	d.rewriteArrows(p)
	d.rewriteSettings(p)
	for _, note := range d.file.Notes {
		if d.silenced || d.mentions[note.Event.Span].gone() {
			p.remove(note.Span)
		}
	}
	for _, claim := range d.claims {
		d.rewriteClaim(p, claim)
	}
	return p.result()
}

func (e end) id() string {
	return syntax.WriteName(e.event.lane.name) + "." + strconv.Itoa(slices.Index(e.event.lane.events, e.event)+1)
}

func (e end) spelling() string {
	switch {
	case e.event == nil:
		return syntax.WriteName(e.lane.name)
	case e.event.name == "":
		return e.id()
	default:
		return syntax.WriteName(e.event.name)
	}
}

// rewriteMention leaves a reference as it is if it is still exactly a name or an id of its target.
func (d *draft) rewriteMention(p *patcher, span syntax.Span, target end) {
	written := d.text[span.Start:span.End]
	if target.event == nil && written == target.lane.name || target.event != nil && (written == target.event.name || written == target.id()) {
		return
	}
	p.replace(span, target.spelling())
}

func (d *draft) rewriteLanes(p *patcher) {
	for _, lane := range d.written {
		if lane.removed {
			p.remove(lane.source.Span)
			continue
		}
		if lane.name != lane.source.Name.Text {
			p.replace(lane.source.Name.Span, syntax.WriteName(lane.name))
		}
		items := syntax.Span{Start: lane.source.End, End: lane.source.End}
		if old := lane.source.Items; len(old) > 0 {
			items = syntax.Span{Start: old[0].Start, End: old[len(old)-1].End}
			p.replace(items, d.items(lane))
		} else if len(lane.events) > 0 {
			p.replace(items, " "+d.items(lane))
		}
	}
	for _, lane := range d.lanes {
		if lane.source == nil {
			p.addAfter(d.file.Lanes[len(d.file.Lanes)-1].Span, strings.TrimSpace(syntax.WriteName(lane.name)+": "+d.items(lane)))
		}
	}
}

// items writes a lane's events, with the spelling and spacing of those that have not changed.
func (d *draft) items(lane *draftLane) string {
	gaps, usualGap := map[*syntax.Item]string{}, " "
	for i := 1; lane.source != nil && i < len(lane.source.Items); i++ {
		item := &lane.source.Items[i]
		if gaps[item] = d.text[lane.source.Items[i-1].End:item.Start]; strings.Contains(gaps[item], ",") {
			usualGap = ", "
		}
	}
	var b strings.Builder
	for events := lane.events; len(events) > 0; {
		first, count := events[0], 1
		for count < len(events) && first.name+events[count].name == "" && first.time == engine.Anywhere && events[count].time == engine.Anywhere &&
			(first.source == nil || events[count].source == nil || first.source == events[count].source) {
			count++
		}
		if gap := cmp.Or(gaps[first.source], usualGap); b.Len() > 0 {
			// "1,000 events" and "a@1,5" must not arise from two items that have become neighbours.
			b.WriteString(strings.TrimSuffix(gap, ",") + strings.Repeat(", ", len(gap)-len(strings.TrimSuffix(gap, ","))))
		}
		switch old := first.source; {
		case old != nil && old.Count == count && old.Name == first.name && old.Time == first.time && !isNumber(first.name):
			b.WriteString(d.text[old.Start:old.End])
		case count > 1:
			b.WriteString(plural(count, "event"))
		case first.name == "":
			b.WriteString(syntax.Unnamed + syntax.WritePosition(first.time))
		default:
			b.WriteString(syntax.WriteName(first.name) + syntax.WritePosition(first.time))
		}
		events = events[count:]
	}
	return b.String()
}

func (a *draftArrow) line() string {
	text := a.from.spelling() + " -> " + a.to.spelling()
	if a.lost {
		text = a.from.spelling() + " -x " + a.to.spelling()
	}
	if a.label != "" {
		text += ": " + syntax.WriteText(a.label)
	}
	return text
}

// rewriteArrows writes a line anew, with one message on each line, if any of its messages has changed.
func (d *draft) rewriteArrows(p *patcher) {
	last := d.file.Lanes[len(d.file.Lanes)-1].Span
	lines, changed := map[syntax.Span][]string{}, map[syntax.Span]bool{}
	for _, arrow := range d.arrows {
		gone := arrow.removed || arrow.from.gone() || arrow.to.gone()
		if arrow.source == nil {
			p.addAfter(last, arrow.line())
			continue
		}
		if last = arrow.source.Span; !gone {
			lines[last] = append(lines[last], arrow.line())
		}
		changed[last] = changed[last] || gone || arrow.changed
	}
	for span, isChanged := range changed {
		if isChanged && lines[span] == nil {
			p.remove(span)
		} else if isChanged {
			p.replace(span, strings.Join(lines[span], "\n"+p.indent(span)))
		}
	}
}

// rewriteSettings drops the values of processes that are gone.
func (d *draft) rewriteSettings(p *patcher) {
	for _, setting := range d.file.Settings {
		if d.silenced && setting.Keyword.Text == "intro" {
			p.remove(setting.Span)
		}
		left := len(setting.Arguments)
		for _, argument := range setting.Arguments {
			if target, ok := d.mentions[argument.Name.Span]; ok && target.gone() {
				p.replace(syntax.Span{Start: len(strings.TrimRight(d.text[:argument.Name.Start], " ")), End: argument.Value.End}, "")
				if left--; left == 0 {
					p.remove(setting.Span)
				}
			}
		}
	}
}

// rewriteClaim keeps each claimed stamp with its event, and each entry with its process.
func (d *draft) rewriteClaim(p *patcher, claim draftClaim) {
	lane := d.mentions[claim.source.Process.Span].lane
	var values []string
	same, said := slices.Equal(d.lanes, d.written), 0
	for i, event := range lane.events {
		value, text := claim.values[event], "?"
		if value.IsVector {
			vector := make(engine.Vector, len(d.lanes))
			for q, other := range d.lanes {
				if was := slices.Index(d.written, other); was >= 0 {
					vector[q] = int(value.Numbers[was])
				}
			}
			text = vector.String()
		} else if value.Numbers != nil {
			text = strconv.FormatInt(value.Numbers[0], 10)
		}
		if values = append(values, text); value.End > 0 {
			said, same = i+1, same && i < len(claim.source.Values) && value.Span == claim.source.Values[i].Span
		}
	}
	switch old := claim.source.Values; {
	case lane.removed || said == 0:
		p.remove(claim.source.Span)
	case !same || said != len(old):
		p.replace(syntax.Span{Start: old[0].Start, End: old[len(old)-1].End}, strings.Join(values[:said], " "))
	}
}
