package scene

// Whole returns a layout in which all of a run is in view, for a figure. It is at least as wide as Options.View.
func Whole(timeline *Timeline, options Options) *Layout {
	const laneWidth = 130
	leastLength := max(300, options.View.X)
	options.View, options.Density = Point{}, 1
	bare := NewLayout(timeline, options)
	size := bare.Natural()
	if size.X = max(size.X, leastLength); options.Down {
		size.X = max(size.X, laneWidth*float64(timeline.trace.Processes()))
	}
	// A larger view leaves room for longer names, which can take more room in turn.
	for range 4 {
		options.View = size
		l := NewLayout(timeline, options)
		overflow := l.Overflow()
		if bare, size = l, size.Add(overflow).Add(Point{X: 1, Y: 1}); overflow.X < 0.01 && overflow.Y < 0.01 {
			break
		}
	}
	return bare
}

// EventPoint returns where an event is in the whole diagram.
func (l *Layout) EventPoint(e int) Point { return l.eventPoint(e) }

// Size returns that of the layout's pictures.
func (l *Layout) Size() Point { return l.View.Add(Point{Y: l.footer}) }
