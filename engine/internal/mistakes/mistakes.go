// Package mistakes is the catalogue of known misconceptions, and works out what each would answer.
package mistakes

// Mistake is one misconception. Its code is stored in saved progress, so it never changes.
type Mistake struct {
	Code   string
	Name   string
	Advice string // said to the student; it never holds the answer
}

// The catalogue.
var (
	IgnoredMessage     = add("ignored-message", "Ignored the message", "You counted along the lane and left out what the messages bring.")
	NoMaximum          = add("no-maximum", "Took no maximum", "You went on from the message's stamp alone. Compare it with the receiver's own clock first: a clock never goes back.")
	ForgotTick         = add("forgot-tick", "Forgot the tick", "You left out the process's own tick. Every event ticks, a receive too.")
	TickedFirst        = add("ticked-first", "Ticked before the maximum", "You ticked before taking the maximum. A receive must be later than its send, so the tick comes last.")
	LaterClock         = add("later-clock", "Used the sender's later clock", "You used a later value of the sender's clock. A message carries the stamp it had when it was sent.")
	TickedSender       = add("ticked-sender", "Ticked the sender's entry", "You ticked the sender's entry. A process ticks only its own.")
	TickedAll          = add("ticked-all", "Ticked every entry", "You ticked every entry. A process ticks only its own.")
	Added              = add("added", "Added the stamps", "You added the two stamps. They are compared, not added: keep the larger.")
	WholeStep          = add("whole-step", "Added a whole step to the message", "You added a whole step to the message's stamp. Under this rule a clock that is behind moves to just 1 past it.")
	ComparedSums       = add("compared-sums", "Compared vectors by their sums", "You compared the sums of the vectors. Compare them entry by entry.")
	LeftToRight        = add("left-to-right", "Compared vectors left to right", "You stopped at the first entry that differs. Every entry must agree on the order.")
	SmallerStamp       = add("smaller-stamp", "Read a smaller Lamport stamp as “before”", "You read the smaller Lamport stamp as “before”. It only rules out “after”.")
	FurtherLeft        = add("further-left", "Read the drawing as the order", "You took the event that is drawn earlier to come first. Where an event is drawn proves nothing.")
	MissedChain        = add("missed-chain", "Missed a chain of messages", "You followed single messages only. Happened-before also runs through chains of them.")
	MissedOrphan       = add("missed-orphan", "Missed a receipt without its send", "You missed a message that is received before the cut but sent after it.")
	FearedFlight       = add("feared-flight", "Took a message in flight to spoil a cut", "You took a message in flight for a fault. A state may hold messages that are sent and not yet received.")
	WholeTrip          = add("whole-trip", "Used the whole round trip", "You used the whole round trip. The answer made only half of that journey.")
	FlippedSign        = add("flipped-sign", "Flipped a sign", "The size is right, but it goes the other way.")
	IgnoredDelay       = add("ignored-delay", "Ignored the delay", "You compared clocks as if the message took no time.")
	IgnoredLeast       = add("ignored-least-delay", "Ignored the least delay", "No message is faster than the least delay, and that narrows the range.")
	LeftOutCoordinator = add("left-out-coordinator", "Left the coordinator out of the average", "The coordinator's own clock counts in the average too.")
	CountedOutlier     = add("counted-outlier", "Averaged an outlier", "You averaged a clock that is too far from the others.")
	UncorrectedOutlier = add("uncorrected-outlier", "Left an outlier uncorrected", "An outlier is left out of the average, but it is still corrected.")
	CountedHandling    = add("counted-handling", "Counted the server's own time", "The time that the server held the request is not delay on the network: take it off.")
	OneDrift           = add("one-drift", "Let only one clock drift", "Both clocks drift, and they may go opposite ways.")
	TieBreak           = add("tie-break", "Broke a tie the wrong way", "That is the order with ties going to the wrong process.")
	OnlySender         = add("only-sender", "Looked only at the same sender", "You kept each sender's own order, and no more. A broadcast also depends on what its sender had delivered from others.")
	SkippedGap         = add("skipped-gap", "Skipped a sender's earlier broadcast", "You checked only the other entries. A broadcast must also be the very next one from its own sender.")
	FearedConcurrent   = add("feared-concurrent", "Took concurrent broadcasts to break causal order", "Causal order lets each process deliver concurrent broadcasts either way round.")
	FreedConcurrent    = add("freed-concurrent", "Left concurrent broadcasts out of total order", "Total order binds concurrent broadcasts too: all processes must agree on them.")
	LastMarker         = add("last-marker", "Recorded at the last marker", "You took the balance at the last marker. Later markers only close their channels.")
	EmptyChannels      = add("empty-channels", "Left the channels empty", "Money that is on its way when the two ends record belongs to the snapshot too.")
	WholeChannel       = add("whole-channel", "Recorded everything on a channel", "You counted all that the channel ever carries. It is recorded only for a while.")
)

var catalogue []*Mistake

func add(code, name, advice string) *Mistake {
	m := &Mistake{code, name, advice}
	catalogue = append(catalogue, m)
	return m
}

// All returns the catalogue.
func All() []*Mistake { return catalogue }

// Guess is an answer that a misconception leads to. It may happen to be right.
type Guess[T any] struct {
	Mistake *Mistake
	Answer  T
}
