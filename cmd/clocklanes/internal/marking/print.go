package marking

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/clocklanes/clocklanes/engine/scenario"
)

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(count) + " " + noun + "s"
}

// harmless keeps a student's file from steering the terminal.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Text prints each finding as a compiler would, and a line for each file that could be read.
func Text(w io.Writer, results []*Result) {
	verdicts := map[string]int{}
	for _, r := range results {
		if verdicts[r.Verdict()]++; r.Problem != nil {
			continue
		}
		for _, f := range r.Findings {
			fmt.Fprintln(w, harmless(fmt.Sprintf("%s:%d: %s: %s [%s]", f.File, f.Line, f.Code.Severity(), f.Message, f.Code)))
		}
		summary := fmt.Sprintf("%s: %s. %s, %s in %s and %s (%s", r.Name, r.Verdict(), counted(r.Errors, "error"), counted(r.Warnings, "warning"),
			counted(r.Events, "event"), counted(r.Messages, "message"), r.Format)
		if r.Executions > 1 {
			summary += ", " + counted(r.Executions, "execution")
		}
		if summary += ")."; len(r.Findings) < r.Errors+r.Warnings {
			summary += fmt.Sprintf(" The first %d are listed.", len(r.Findings))
		}
		fmt.Fprintln(w, harmless(summary))
	}
	var totals []string
	for _, verdict := range []string{"right", "doubtful", "unchecked", "wrong", "unreadable"} {
		if verdicts[verdict] > 0 {
			totals = append(totals, strconv.Itoa(verdicts[verdict])+" "+verdict)
		}
	}
	if len(results) > 1 {
		fmt.Fprintf(w, "%d runs: %s.\n", len(results), strings.Join(totals, ", "))
	}
}

type jsonFinding struct {
	Severity  string   `json:"severity"`
	Code      string   `json:"code"`
	File      string   `json:"file"`
	Execution string   `json:"execution,omitempty"`
	Line      int      `json:"line"`
	Event     string   `json:"event"`
	Message   string   `json:"message"`
	Claimed   string   `json:"claimed,omitempty"`
	Expected  string   `json:"expected,omitempty"`
	Mistakes  []string `json:"mistakes,omitempty"`
}

type jsonFile struct {
	File     string `json:"file"`
	Verdict  string `json:"verdict"`
	Format   string `json:"format,omitempty"`
	Events   int    `json:"events"`
	Messages int    `json:"messages"`
	Errors   int    `json:"errors"`
	Warnings int    `json:"warnings"`
	Problem  string `json:"problem,omitempty"`
}

func (r *Result) problem() string {
	if r.Problem == nil {
		return ""
	}
	return r.Problem.Error()
}

// JSON prints one object, however many files there are.
func JSON(w io.Writer, results []*Result) error {
	all := struct {
		Events   int           `json:"events"`
		Findings []jsonFinding `json:"findings"`
		Files    []jsonFile    `json:"files"`
	}{Findings: []jsonFinding{}}
	for _, r := range results {
		all.Events += r.Events
		all.Files = append(all.Files, jsonFile{r.Name, r.Verdict(), r.Format, r.Events, r.Messages, r.Errors, r.Warnings, r.problem()})
		for _, f := range r.Findings {
			all.Findings = append(all.Findings, jsonFinding{f.Code.Severity(), string(f.Code), f.File, f.Execution, f.Line, f.Event, f.Message, f.Claimed, f.Expected, f.Mistakes})
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	return encoder.Encode(all)
}

// CSV returns a row for each file.
func CSV(results []*Result) []byte {
	rows := [][]string{{"file", "verdict", "format", "events", "errors", "warnings", "codes", "mistakes", "first line", "first finding"}}
	for _, r := range results {
		var codes, mistakes []string
		line, first := "", r.problem()
		for _, f := range r.Findings {
			codes, mistakes = append(codes, string(f.Code)), append(mistakes, f.Mistakes...)
			if first == "" && (f.Code.Severity() == "error" || r.Errors == 0) {
				line, first = strconv.Itoa(f.Line), f.Message
			}
		}
		distinct := func(words []string) string {
			return strings.Join(slices.Compact(slices.Sorted(slices.Values(words))), " ")
		}
		rows = append(rows, []string{
			scenario.TextCell(r.Name), r.Verdict(), r.Format, strconv.Itoa(r.Events), strconv.Itoa(r.Errors), strconv.Itoa(r.Warnings),
			distinct(codes), distinct(mistakes), line, scenario.TextCell(first),
		})
	}
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(rows) // a buffer cannot fail
	return out.Bytes()
}
