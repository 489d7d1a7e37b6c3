package app

import (
	"net/url"
	"strconv"
	"strings"
)

// params are the settings in an address.
type params map[string]string

func parseParams(address string) params {
	p := params{}
	for pair := range strings.SplitSeq(strings.TrimPrefix(address, "#"), "&") {
		key, value, _ := strings.Cut(strings.TrimPrefix(pair, "amp;"), "=") // an address copied out of HTML
		if key = strings.ToLower(key); key != "src" {
			value = strings.ReplaceAll(value, "+", " ")
		}
		p[key] = unescape(value)
	}
	return p
}

// unescape keeps a "%" that starts no escape, as in a typed "loss 10%".
func unescape(text string) string {
	var b strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '%' && i+2 < len(text) {
			if code, err := strconv.ParseUint(text[i+1:i+3], 16, 8); err == nil {
				b.WriteByte(byte(code))
				i += 2
				continue
			}
		}
		b.WriteByte(text[i])
	}
	return b.String()
}

func (p params) has(key string) bool {
	_, ok := p[key]
	return ok
}

func (p params) flag(key string) bool { return p.has(key) && p[key] != "0" && p[key] != "false" }

type addressBuilder struct {
	pairs []string
}

func (b *addressBuilder) add(key, value string) {
	b.pairs = append(b.pairs, key+"="+strings.ReplaceAll(url.QueryEscape(value), "+", "%20"))
}

func (b *addressBuilder) addUnless(key, value, standard string) {
	if value != standard {
		b.add(key, value)
	}
}

func (b *addressBuilder) flag(key string, set bool) {
	if set {
		b.pairs = append(b.pairs, key)
	}
}

func (b *addressBuilder) String() string { return strings.Join(b.pairs, "&") }
