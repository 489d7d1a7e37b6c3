package scene

import "github.com/clocklanes/clocklanes/engine"

// route is the path of a message: straight, or for a message to its own process bent at the middle.
type route struct {
	start, middle, end Point
	bent               bool
}

func (l *Layout) route(m engine.Message) route {
	sender := l.trace.Ref(m.From).Process
	r := route{start: l.eventPoint(m.From)}
	if m.To == engine.None {
		r.end = l.point(l.atColumn(l.arrival(m)), l.corridor(m.Target, sender))
	} else {
		r.end = l.eventPoint(m.To)
	}
	r.middle = r.start.Toward(r.end, 0.5)
	if r.bent = m.To != engine.None && sender == m.Target; r.bent {
		r.middle = l.point(l.along(r.middle), l.corridor(m.Target, sender))
	}
	return r
}

// corridor returns the middle of the clear space beside lane p, on the side that faces another lane.
func (l *Layout) corridor(p, facing int) float64 {
	if len(l.lanes) == 1 {
		return min(l.lanes[0].at+l.lanes[0].room[1]+oneLine/2+labelGap, l.breadth-oneLine/2)
	}
	low := p
	if facing < p || p == len(l.lanes)-1 {
		low--
	}
	return (l.lanes[low].at + l.lanes[low].room[1] + l.lanes[low+1].at - l.lanes[low+1].room[0]) / 2
}

// at returns the point a share of the way along.
func (r route) at(share float64) Point {
	if share < 0.5 {
		return r.start.Toward(r.middle, 2*share)
	}
	return r.middle.Toward(r.end, 2*share-1)
}

func (r route) length() float64 {
	return r.middle.Sub(r.start).Length() + r.end.Sub(r.middle).Length()
}

func (r route) crosses(box Rect) bool {
	if !r.bent {
		_, _, crosses := box.Clip(r.start, r.end)
		return crosses
	}
	_, _, first := box.Clip(r.start, r.middle)
	_, _, second := box.Clip(r.middle, r.end)
	return first || second
}

// progress returns how much of a route lies behind a cursor.
func (l *Layout) progress(r route, cursor float64) float64 {
	return max(0, min(1, (cursor-l.along(r.start))/(l.along(r.end)-l.along(r.start))))
}

// slide finds the share of a route nearest to wish, within low..high, for which fits says yes.
// Going forward counts as nearer, so that a token rarely backs up.
func (r route) slide(wish, low, high float64, fits func(at Point) bool) (float64, bool) {
	const stride, reach = 4, 150
	length := r.length()
	for distance := 0.0; distance <= reach; distance += stride {
		for _, share := range [2]float64{wish + distance/length, wish - distance/length/2} {
			if low <= share && share <= high && fits(r.at(share)) {
				return share, true
			}
		}
	}
	return wish, false
}
