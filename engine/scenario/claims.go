package scenario

import (
	"math"
	"slices"
	"strings"

	"github.com/clocklanes/clocklanes/engine"
	"github.com/clocklanes/clocklanes/engine/internal/syntax"
)

func (r *reader) readClaims() {
	if r.reseeded {
		return
	}
	type subject struct {
		process  int
		isVector bool
	}
	claimedOn := map[subject]int{}
	line, counted := 1, 0
	for _, claim := range r.file.Claims {
		line += strings.Count(r.scenario.Text[counted:claim.Start], "\n")
		counted = claim.Start
		process, found := r.lookUp(claim.Process, aProcess)
		first := slices.IndexFunc(claim.Values, func(v syntax.ClaimedValue) bool { return v.IsVector || v.Numbers != nil })
		if !found || first < 0 {
			continue
		}
		about := subject{process.Process, claim.Values[first].IsVector}
		if earlier, repeated := claimedOn[about]; repeated {
			r.fail(claim.Start, "these stamps of %s are already claimed on line %d", claim.Process.Text, earlier)
			continue
		}
		claimedOn[about] = line
		r.readClaim(claim, about.process, about.isVector, line)
	}
}

func (r *reader) readClaim(claim syntax.Claim, p int, isVector bool, line int) {
	trace := r.scenario.Trace
	vector := make(engine.Vector, trace.Processes())
	r.scenario.Claims.Reserve(p, trace.LaneLen(p))
	for index, value := range claim.Values {
		e := trace.Find(engine.Ref{Process: p, Index: index})
		switch {
		case e == engine.None:
			r.fail(value.Start, "%s has %s, but this line claims %s", trace.ProcessName(p), plural(trace.LaneLen(p), "event"), plural(len(claim.Values), "stamp"))
			return
		case !value.IsVector && value.Numbers == nil:
		case value.IsVector != isVector:
			r.fail(value.Start, "this line mixes Lamport stamps and vectors; claim each kind on its own line")
			return
		case !isVector:
			r.scenario.Claims.AddLamport(trace.Ref(e), value.Numbers[0], line)
		case len(value.Numbers) != trace.Processes():
			r.fail(value.Start, "a vector needs one entry for each process, which makes %d, but this has %d", trace.Processes(), len(value.Numbers))
			return
		case slices.Max(value.Numbers) > math.MaxInt32/2 || slices.Min(value.Numbers) < -math.MaxInt32/2:
			r.fail(value.Start, "an entry of this vector is larger than any run could make it")
			return
		default:
			for i, n := range value.Numbers {
				vector[i] = int(n)
			}
			r.scenario.Claims.AddVector(trace.Ref(e), vector, line)
		}
	}
}
