// Package syntax reads the lines of a scenario, and remembers where each word
// stands. It does not know what names refer to.
package syntax

// Span is a range of bytes in the text.
type Span struct {
	Start, End int
}

// Word is a name, number or keyword, without its quotes.
type Word struct {
	Text string
	Span
	Quoted bool
}

// File is a parsed scenario. Lines with a problem are left out.
type File struct {
	Lanes     []Lane
	Arrows    []Arrow
	Notes     []Note
	Claims    []Claim
	Settings  []Setting
	Simulated bool
	Problems  []Problem
}

// Problem is a mistake at an offset in the text.
type Problem struct {
	Offset int
	Cause  string
}

// Lane is a line such as "P1: a b@3 2 events".
type Lane struct {
	Name  Word
	Items []Item
	Span
}

// Item is one named event, or Count unnamed ones.
type Item struct {
	Name  string
	Count int
	Time  int64 // or engine.Anywhere
	Span
}

// Arrow is one message. A line such as "a -> b, c" holds several, which share a Span.
type Arrow struct {
	From, To Word
	Lost     bool
	Label    string
	Span
}

// Note is a line such as "note h: text".
type Note struct {
	Event Word
	Text  string
	Span
}

// Claim is a line such as "claim P1: 1 ? (2,0)".
type Claim struct {
	Process Word
	Values  []ClaimedValue
	Span
}

// ClaimedValue is a number, a vector, or with no numbers a "?".
type ClaimedValue struct {
	Numbers  []int64
	IsVector bool
	Span
}

// Setting is any other line that starts with a keyword.
type Setting struct {
	Keyword   Word   // in lower case
	Text      string // for a keyword that takes free text
	Arguments []Argument
	Span
}

// Argument is a bare value, or NAME=VALUE.
type Argument struct {
	Name  Word // empty for a bare value
	Value Word
}
