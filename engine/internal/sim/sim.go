// Package sim runs nodes against drifting clocks and an unreliable network, in true time that no node can see.
package sim

import (
	"container/heap"
	"time"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

// Node is one process's program.
type Node interface {
	Start(self *Self)
	Receive(self *Self, from int, message any)
	Timer(self *Self, tag any)
}

// Delay is a range of one-way delays.
type Delay struct {
	Least, Most time.Duration
}

// Process is what is true of one process.
type Process struct {
	Name   string
	Offset time.Duration
	Drift  engine.Rate
	Crash  time.Duration // negative for never
}

// World is everything outside the nodes.
type World struct {
	Processes []Process
	Delay     func(from, to int) Delay
	Loss      engine.Rate
	Seed      uint64
	// SlewOver is how long a correction is spread over, if it can be. 0 makes corrections step.
	SlewOver time.Duration
	Origin   time.Duration
	OfDay    bool

	// Kinds makes the run that of a protocol, which shows no physical clocks. The rest is for such a run.
	Kinds  []engine.MessageKind
	Rules  engine.Rules
	FIFO   bool
	Flight time.Duration // of a usual message
}

// happening is something due at a true time. Those of one time keep the order in which they were planned.
type happening struct {
	at    time.Duration
	order int
	do    func()
}

type agenda []happening

func (a agenda) Len() int { return len(a) }
func (a agenda) Less(i, j int) bool {
	return a[i].at < a[j].at || a[i].at == a[j].at && a[i].order < a[j].order
}
func (a agenda) Swap(i, j int) { a[i], a[j] = a[j], a[i] }
func (a *agenda) Push(x any)   { h, _ := x.(happening); *a = append(*a, h) }

func (a *agenda) Pop() any {
	last := (*a)[len(*a)-1]
	*a = (*a)[:len(*a)-1]
	return last
}

type message struct {
	from, to engine.Ref // to.Index is engine.None until it is received
	stamp    int64
	label    string
}

type channel struct {
	from, to int
	kind     string
}

type run struct {
	World
	builder        *engine.Builder
	physics        *engine.Physics
	nodes          []Node
	selves         []*Self
	messages       []message
	agenda         agenda
	planned        int
	now            time.Duration
	delays, losses *random.Stream
	streams        map[channel]*random.Stream
	story          *engine.Story
	placed         int64 // where the latest event is drawn
	placedAt       time.Duration
}

// explained is how many events keep their working and their queues, which take a kilobyte each.
const explained = 200_000

// Run plays the nodes until nothing is left to happen, into a builder that holds the processes.
func Run(b *engine.Builder, world World, nodes []Node) {
	r := &run{
		World: world, builder: b, nodes: nodes, physics: &engine.Physics{Origin: world.Origin, OfDay: world.OfDay, Slews: world.SlewOver > 0},
		delays: random.New(world.Seed, "network/delay"), losses: random.New(world.Seed, "network/loss"),
		streams: map[channel]*random.Stream{}, story: &engine.Story{Kinds: world.Kinds},
	}
	for p, process := range world.Processes {
		r.selves = append(r.selves, &Self{
			run: r, id: p, logical: world.Rules.StartOf(p), lastArrival: make([]time.Duration, len(nodes)),
			lamport: engine.LamportDerivation{Step: world.Rules.StepOf(p), CatchUp: world.Rules.CatchUp, TickAfter: world.Rules.TickAfter},
		})
		r.physics.Clocks = append(r.physics.Clocks, engine.Clock{Pieces: []engine.Piece{{Reading: world.Origin + process.Offset, Rate: process.Drift}}, Crash: -1})
	}
	for p, self := range r.selves {
		if at := world.Processes[p].Crash; at >= 0 {
			r.plan(at, func() { self.crash() })
		}
		self.plan(0, func() { nodes[p].Start(self) })
	}
	// One event or message past a limit makes the builder refuse the run.
	for len(r.agenda) > 0 && len(r.story.Acts) <= engine.MaxEvents() && len(r.messages) <= engine.MaxMessages() {
		next, _ := heap.Pop(&r.agenda).(happening)
		r.now = next.at
		told := len(r.story.Acts)
		next.do()
		for e := max(told, explained); e < len(r.story.Acts); e++ {
			r.story.Acts[e].Working, r.story.Acts[e].Shelves = "", nil
		}
	}
	b.Reserve(len(r.messages))
	for _, m := range r.messages {
		if m.to.Index == engine.None {
			b.Lost(m.from, m.to.Process, m.label)
		} else {
			b.Message(m.from, m.to, m.label)
		}
	}
	if b.UseStory(r.story); world.Kinds == nil {
		b.UseClocks(r.physics)
	}
}

// place returns where to draw a new event: always after the one before, so that the play order is the true one.
// In a protocol's run a usual message takes about a column, and long waits are squeezed.
func (r *run) place() int64 {
	if r.Kinds == nil {
		return int64(len(r.story.Acts))
	}
	wait := engine.Share(engine.Column, min(r.now-r.placedAt, r.Flight), r.Flight)
	r.placed, r.placedAt = max(engine.Column, r.placed+max(engine.Column/8, int64(wait))), r.now
	return r.placed
}

func (r *run) plan(at time.Duration, do func()) {
	r.planned++
	heap.Push(&r.agenda, happening{at, r.planned, do})
}

// draw gives whole milliseconds where the range is wide enough, so that the arithmetic can be followed.
func (d Delay) draw(stream *random.Stream) time.Duration {
	grain := time.Microsecond
	if d.Most-d.Least >= 4*time.Millisecond {
		grain = time.Millisecond
	}
	return d.Least + grain*time.Duration(stream.Uint64()%uint64((d.Most-d.Least)/grain+1))
}
