package course

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/widget"
	"github.com/clocklanes/clocklanes/engine/quiz"
	"github.com/clocklanes/clocklanes/engine/scenario"
)

// mostResumed is the most questions whose right answers are sure to fit in SCORM's 4,096 characters.
const mostResumed = 30

const scormManifest = xmlHeader + `<manifest identifier="clocklanes" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
<metadata><schema>ADL SCORM</schema><schemaversion>1.2</schemaversion></metadata>
<organizations default="course">
<organization identifier="course">
<title>%[1]s</title>
<item identifier="quiz" identifierref="player"><title>%[1]s</title>%[2]s</item>
</organization>
</organizations>
<resources>
<resource identifier="player" type="webcontent" adlcp:scormtype="sco" href="index.html"><file href="index.html"/></resource>
</resources>
</manifest>
`

// SCORM returns a SCORM 1.2 zip with the live quiz. pass is the percentage that passes, or 0 for none.
func (k Kit) SCORM(player func() (widget.Files, error), pass int) ([]byte, error) {
	if k.Count > mostResumed {
		return nil, fmt.Errorf("SCORM 1.2 has room to resume at most %d questions", mostResumed)
	} else if len([]rune(k.Title)) > 200 {
		return nil, errors.New("a SCORM title has at most 200 characters")
	} else if _, err := quiz.NewSet(k.Settings); err != nil {
		return nil, err
	}
	files, err := player()
	if err != nil {
		return nil, err
	}
	address := url.Values{
		"quiz": {k.Kind}, "level": {strconv.Itoa(k.Level)}, "count": {strconv.Itoa(k.Count)}, "seed": {strconv.FormatUint(k.Seed, 10)},
		"generator": {strconv.Itoa(scenario.Generator)}, "embed": {""}, "once": {""},
	}
	if k.ID != "" {
		address.Set("id", k.ID)
	}
	if k.Exam {
		address.Set("exam", "")
	}
	mastery := ""
	if pass > 0 {
		mastery = "<adlcp:masteryscore>" + strconv.Itoa(pass) + "</adlcp:masteryscore>"
		address.Set("pass", strconv.Itoa(pass))
	}
	return widget.Files{
		"imsmanifest.xml": fmt.Appendf(nil, scormManifest, xmlText(k.Title), mastery),
		"index.html":      files.SCORMPage(address.Encode(), k.Title),
	}.Zip(), nil
}
