// Package algorithms holds the runs that a scenario can simulate, one to a file.
package algorithms

import (
	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/random"
)

// Of every 20 turns. Looks outnumber sends, so that mailboxes stay short however long the run.
const (
	internalTurns = 5
	sendTurns     = 6
	lookTurns     = 9
)

// Mailboxes gives each process one turn a round, in a seeded order. A turn is
// an internal event, a send to another's mailbox, or a look in its own, which
// receives the oldest message there. b holds the processes, two or more.
func Mailboxes(b *engine.Builder, processes, rounds int, seed uint64) {
	orders := random.New(seed, "mailboxes/order")
	turns := random.New(seed, "mailboxes/turn")
	targets := random.New(seed, "mailboxes/target")

	b.UseMailboxes()
	mailboxes := make([][]engine.Ref, processes)
	order := make([]int, processes)
	for p := range order {
		order[p] = p
	}
	for round := range rounds {
		random.Shuffle(orders, order)
		for place, p := range order {
			time := int64(round+1)*engine.Column + int64(place*engine.Column/processes)
			switch turn := turns.Below(internalTurns + sendTurns + lookTurns); {
			case turn < internalTurns:
				b.Event(p, "", time)
			case turn < internalTurns+sendTurns:
				target := targets.Other(processes, p)
				mailboxes[target] = append(mailboxes[target], b.Event(p, "", time))
			case len(mailboxes[p]) == 0:
				b.EmptyMailbox(p, time)
			default:
				b.Message(mailboxes[p][0], b.Event(p, "", time), "")
				mailboxes[p] = mailboxes[p][1:]
			}
		}
	}
	for p, mailbox := range mailboxes {
		for _, send := range mailbox {
			b.Waiting(send, p, "")
		}
	}
}
