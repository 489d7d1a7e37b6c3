package app

import (
	"bytes"
	"compress/flate"
	"encoding/base64"
	"errors"
	"io"
	"strings"
)

// largestUnpacked stops a short link from inflating without bound.
const largestUnpacked = 4 << 20

// packer makes text short and safe in an address: raw DEFLATE, then base 64 for URLs.
// It keeps its compressor and its last answer, because the address is asked for after every action.
type packer struct {
	writer       *flate.Writer
	text, packed string
}

func (p *packer) pack(text string) string {
	if text == p.text && p.writer != nil {
		return p.packed
	}
	if p.writer == nil {
		p.writer, _ = flate.NewWriter(nil, flate.DefaultCompression) // the level is valid
	}
	var packed bytes.Buffer
	p.writer.Reset(&packed)
	_, _ = io.WriteString(p.writer, text) // a buffer cannot fail
	_ = p.writer.Close()
	p.text, p.packed = text, base64.RawURLEncoding.EncodeToString(packed.Bytes())
	return p.packed
}

func unpack(packed string) ([]byte, error) {
	decoded := base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(strings.TrimRight(packed, "=.)")))
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(decoded), largestUnpacked+1))
	switch {
	case len(data) > largestUnpacked:
		return nil, errors.New("this link holds more than the limit of 4 MB")
	case err != nil:
		return nil, errors.New("this link is damaged or cut short; ask for it again")
	}
	return data, nil
}
