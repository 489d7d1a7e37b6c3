package engine

import (
	"slices"
	"strconv"
	"strings"
)

// Story is what a simulation has to say about its events and messages.
type Story struct {
	Acts    []Act         // one for each event, or none at all
	Carried []string      // what the token of each message says, or "" for its sender's stamp
	Kinds   []MessageKind // of a protocol's messages, whose labels are these names
}

// Act is what one event does.
type Act struct {
	Deed    string   // words that follow the process's name
	Working string   // the reason or the formula, with this run's numbers, as sentences
	Tags    []string // such as "enter" or "deliver m3"

	// The rest is for protocols, and holds once the event is over.
	Stamp   string // the value that the protocol goes by
	Caption string // a word or two
	Role    Role
	Phase   Phase
	Shelves []Shelf
}

// State returns the phase and the shelves in words: "waiting; queue: (1, A), (2, B)".
func (a Act) State() string {
	parts := []string{[...]string{Idle: "idle", Waiting: "waiting", Inside: "inside"}[a.Phase]}
	for _, shelf := range a.Shelves {
		if text := shelf.Name + ": " + strings.Join(shelf.Items, ", "); shelf.More > 0 {
			parts = append(parts, text+" and "+strconv.Itoa(shelf.More)+" more")
		} else if shelf.Items != nil {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, "; ")
}

// Role is what an event means to a protocol.
type Role uint8

// The roles.
const (
	Ordinary Role = iota
	Queues        // something arrives, and must wait
	Commits       // a delivery, a service, an entry or a recording
)

// Phase is what a process is doing between two of its events.
type Phase uint8

// The phases.
const (
	Idle Phase = iota
	Waiting
	Inside // a critical section
)

// Shelf is one named part of a process's state, such as a queue.
type Shelf struct {
	Name  string
	Items []string // the first few
	More  int      // how many are left out
}

// MessageKind is one type of message of a protocol.
type MessageKind struct {
	Name   string
	Weight Weight
}

// Weight is how much a kind of message matters to someone who follows the run.
type Weight uint8

// The weights.
const (
	Main Weight = iota
	Signal
	Acknowledgement
)

// Verdict says whether a run kept its protocol's promise.
type Verdict struct {
	Promise string // in a few words
	Breach  *Breach
	Stalls  []string // who is left waiting for what, a sentence each
	Summary string   // of a run with no breach
	Record  *Record  // if a snapshot was completed
}

// Breach is the first proof that a promise is broken.
type Breach struct {
	At       int   // the event that completes the proof
	Events   []int // to blame
	Messages []int // to blame, in rising order
	Reason   string
}

// Record is a completed snapshot.
type Record struct {
	At       int // the event that completes it
	Cut      Cut
	Messages []int // recorded in their channels, in rising order
}

// Story returns what a simulation says about the run, or nil. The caller must not change it.
func (t *Trace) Story() *Story { return t.story }

// Act returns what event e does. It is empty unless the run is simulated.
func (t *Trace) Act(e int) Act {
	if t.story == nil || t.story.Acts == nil {
		return Act{}
	}
	return t.story.Acts[e]
}

// Crashes reports whether the last event of process p is a crash.
func (t *Trace) Crashes(p int) bool {
	last := t.Find(Ref{p, t.LaneLen(p) - 1})
	return last != None && slices.Contains(t.Act(last).Tags, "crash")
}

// UseStory gives the trace a story. Its events and messages must have been added in order of time.
func (b *Builder) UseStory(story *Story) { b.story = story }
