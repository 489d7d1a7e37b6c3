package tikz

import (
	"fmt"
	"strings"
	"unicode"
)

// commands avoids the text symbols, which need fonts that a small TeX lacks.
var commands = func() map[rune]string {
	all := map[rune]string{
		'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `$<$`, '>': `$>$`, '|': `$|$`, '"': `\texttt{"}`, '`': `\texttt{\char18}`,
		'\\': `$\backslash$`, '{': `$\{$`, '}': `$\}$`, '$': `\char36{}`, '−': `$-$`, '×': `$\times$`, '±': `$\pm$`, '→': `$\to$`, '·': `$\cdot$`, 'µ': `$\mu$`, '…': `\dots{}`, '\u00a0': `~`,
	}
	for _, r := range "&#_%" {
		all[r] = `\` + string(r)
	}
	for i, name := range strings.Fields("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega") {
		if name != "-" {
			all['α'+rune(i)] = `$\` + name + `$`
		}
	}
	return all
}()

// accented is what pdfLaTeX sets in its default encoding.
const accented = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎďĒēĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”"

// Covers reports whether pdfLaTeX can set every character of a text.
func Covers(text string) bool { return !strings.Contains(escape(text), `\unicode{`) }

// escape makes any text plain text to TeX.
func escape(text string) string {
	var b strings.Builder
	last := ' '
	for _, r := range text {
		switch {
		case commands[r] != "":
			b.WriteString(commands[r])
		case unicode.IsControl(r):
			b.WriteByte(' ')
		case r > unicode.MaxASCII && !strings.ContainsRune(accented, r):
			fmt.Fprintf(&b, `\unicode{%04X}`, r)
		case r == last && (r == '-' || r == '\''): // which would join into a dash or a quote
			b.WriteString("{}" + string(r))
		default:
			b.WriteRune(r)
		}
		last = r
	}
	return b.String()
}
