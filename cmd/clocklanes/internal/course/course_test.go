package course_test

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"html"
	"image/png"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/course"
	"github.com/clocklanes/clocklanes/engine/quiz"
)

const oddTitle = `A/B <i>&"x"]]> {1:SA:=y} ` + "\x01"

func kit(kind string, level, count int) course.Kit {
	return course.Kit{Settings: quiz.Settings{Kind: kind, Level: level, Seed: 5, Count: count}, Title: oddTitle, Done: func() {}, Warn: func(string) {}}
}

func eachKit(t *testing.T, visit func(k course.Kit, questions []*quiz.Question)) {
	for _, kind := range quiz.Kinds() {
		for _, level := range []int{1, 3} {
			k := kit(kind.Name, level, 2)
			visit(k, must(quiz.NewSet(k.Settings))(t))
		}
	}
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// earnsFullMarks hands the keys of an export, gap by gap, to the quiz's own grader.
func earnsFullMarks(t *testing.T, q *quiz.Question, keys []string) {
	t.Helper()
	answers, order := make([]quiz.Answer, len(q.Parts)), make([]int, len(q.Parts))
	for i := range order {
		order[i] = i
	}
	if q.Parts[0].Event >= 0 { // stamps are asked for in the order of the events' names
		slices.SortFunc(order, func(a, b int) int {
			return strings.Compare(q.Trace.Label(q.Parts[a].Event), q.Trace.Label(q.Parts[b].Event))
		})
	}
	for _, at := range order {
		part := q.Parts[at]
		count := len(part.Key)
		if part.Form == quiz.AllOf && (keys[0] == "yes" || keys[0] == "no") {
			count = len(part.Options)
			for i, option := range part.Options {
				keys[i] = map[string]string{"yes": option.Label}[keys[i]]
			}
		}
		answers[at], keys = must(part.Read(strings.Join(keys[:count], " ")))(t), keys[count:]
	}
	for i, verdict := range q.Grade(answers) {
		if verdict.Outcome != quiz.Right || len(keys) > 0 {
			t.Fatalf("%s: the export's key to part %d is %v, with %q left over", q.ID, i+1, answers[i], keys)
		}
	}
}

var imageTag = regexp.MustCompile(`<img src="([^"]+)" alt="([^"]+)"`)

func checkPictures(t *testing.T, q *quiz.Question, text string, file func(src string) []byte) {
	t.Helper()
	images := imageTag.FindAllStringSubmatch(text, -1)
	if (q.Trace == nil) != (images == nil) || strings.Contains(text, q.ID) {
		t.Fatalf("%s has %d pictures, or gives its id away", q.ID, len(images))
	}
	for _, image := range images {
		must(png.DecodeConfig(bytes.NewReader(file(image[1]))))(t)
		for _, part := range q.Parts {
			if alt := html.UnescapeString(image[2]); part.Event >= 0 && strings.Contains(alt, " "+q.Trace.Label(part.Event)+" is ") || !strings.Contains(alt, "Messages go from") {
				t.Fatalf("%s: the picture is described as %q", q.ID, alt)
			}
		}
	}
}

var clozeGap = regexp.MustCompile(`\{1:(NUMERICAL|MULTICHOICE|MULTIRESPONSE_H):([^}]*)\}`)

func TestMoodleHoldsTheQuizsKeysPicturesAndMistakes(t *testing.T) {
	eachKit(t, func(k course.Kit, questions []*quiz.Question) {
		var file struct {
			Questions []struct {
				Category string `xml:"category>text"`
				ID       string `xml:"idnumber"`
				Text     string `xml:"questiontext>text"`
				Files    []struct {
					Name string `xml:"name,attr"`
					Data string `xml:",chardata"`
				} `xml:"questiontext>file"`
			} `xml:"question"`
		}
		if err := xml.Unmarshal(must(k.Moodle())(t), &file); err != nil || len(file.Questions) != 3 || !strings.HasPrefix(file.Questions[0].Category, "A//B &lt;i&gt;") {
			t.Fatal(err, len(file.Questions), file.Questions[0].Category)
		}
		for i, exported := range file.Questions[1:] {
			q := must(quiz.FromID(exported.ID))(t)
			var keys []string
			for _, gap := range clozeGap.FindAllStringSubmatch(exported.Text, -1) {
				for alternative := range strings.SplitSeq(gap[2], "~") {
					answer, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(alternative, "%0%"), "="), "#")
					if _, err := strconv.ParseFloat(answer, 64); err != nil && gap[1] == "NUMERICAL" {
						t.Fatalf("%s: Moodle would refuse %q", q.ID, alternative)
					} else if alternative[0] == '=' {
						keys = append(keys, html.UnescapeString(answer))
					}
				}
			}
			if earnsFullMarks(t, q, keys); q.ID != questions[i].ID {
				t.Fatalf("%s is not the quiz's %s", q.ID, questions[i].ID)
			}
			for _, part := range q.Parts {
				for _, slip := range part.Slips() {
					if part.Form != quiz.AllOf && !strings.Contains(exported.Text, slip.Mistake.Name) {
						t.Fatalf("%s has no feedback for %s", q.ID, slip.Mistake.Code)
					}
				}
			}
			checkPictures(t, q, exported.Text, func(src string) (data []byte) {
				for _, f := range exported.Files {
					if src == "@@PLUGINFILE@@/"+f.Name {
						data = must(base64.StdEncoding.DecodeString(f.Data))(t)
					}
				}
				return data
			})
		}
	})
}

type qtiItem struct {
	ID     string   `xml:"ident,attr"`
	Fields []string `xml:"itemmetadata>qtimetadata>qtimetadatafield>fieldentry"`
	Text   string   `xml:"presentation>material>mattext"`
	Blanks []struct {
		Name   string `xml:"material>mattext"`
		Labels []struct {
			ID   string `xml:"ident,attr"`
			Text string `xml:"material>mattext"`
		} `xml:"render_choice>response_label"`
	} `xml:"presentation>response_lid"`
	Right    []string `xml:"resprocessing>respcondition>conditionvar>varequal"`
	Feedback string   `xml:"itemfeedback>flow_mat>material>mattext"`
}

func TestCanvasHoldsTheQuizsKeysPicturesAndSolutions(t *testing.T) {
	eachKit(t, func(k course.Kit, questions []*quiz.Question) {
		data := must(k.QTI(1))(t)
		files := must(zip.NewReader(bytes.NewReader(data), int64(len(data))))(t)
		var manifest struct {
			Files []struct {
				Path string `xml:"href,attr"`
			} `xml:"resources>resource>file"`
		}
		var test struct {
			Draw  int       `xml:"assessment>section>section>selection_ordering>selection>selection_number"`
			Items []qtiItem `xml:"assessment>section>section>item"`
		}
		var settings struct {
			Title string `xml:"title"`
		}
		must(0, xml.Unmarshal(must(fs.ReadFile(files, "imsmanifest.xml"))(t), &manifest))(t)
		must(0, xml.Unmarshal(must(fs.ReadFile(files, manifest.Files[0].Path))(t), &test))(t)
		must(0, xml.Unmarshal(must(fs.ReadFile(files, manifest.Files[1].Path))(t), &settings))(t)
		if len(manifest.Files)+1 != len(files.File) || test.Draw != 1 || len(test.Items) != 2 || settings.Title != strings.ReplaceAll(oddTitle, "\x01", "\ufffd") {
			t.Fatalf("%d of %d files are listed, %d of %d questions are drawn, and the title is %q", len(manifest.Files), len(files.File), test.Draw, len(test.Items), settings.Title)
		}
		for i, item := range test.Items {
			// Every spelling under a blank counts as right, so each must be.
			for spelling := range 18 {
				var keys []string
				for b, blank := range item.Blanks {
					for j, label := range blank.Labels {
						if isBox := item.Fields[0] == "fill_in_multiple_blanks_question"; isBox && j == spelling%len(blank.Labels) || !isBox && label.ID == item.Right[b] {
							keys = append(keys, label.Text)
						}
					}
					if strings.Count(item.Text, "["+blank.Name+"]") != 1 || strings.Count(item.Text, "[") != len(item.Blanks) {
						t.Fatalf("%s: the blank %s is not in the text once", item.ID, blank.Name)
					}
				}
				earnsFullMarks(t, questions[i], keys)
			}
			if !strings.Contains(html.UnescapeString(regexp.MustCompile(`</?b\b[^>]*>`).ReplaceAllString(item.Feedback, "")), strings.TrimPrefix(strings.TrimPrefix(questions[i].Parts[0].Solution().Working, "Yes. "), "No. ")) {
				t.Fatalf("%s has no worked solution", item.ID)
			}
			checkPictures(t, questions[i], item.Text, func(src string) []byte {
				return must(fs.ReadFile(files, strings.TrimPrefix(src, "%24IMS-CC-FILEBASE%24/")))(t)
			})
		}
	})
}

var idTag, keyTag = regexp.MustCompile(`<code>(.*?)</code>`), regexp.MustCompile(`<b class="key">(.*?)</b>`)

func idsIn(page string) (ids []string) {
	for _, match := range idTag.FindAllStringSubmatch(page, -1) {
		ids = append(ids, match[1])
	}
	return ids
}

func TestTheKeysOfAWorksheetAreTheQuizs(t *testing.T) {
	eachKit(t, func(k course.Kit, questions []*quiz.Question) {
		sheets, keys, err := k.Worksheets(nil, 1)
		if err != nil || keyTag.Match(sheets) || !slices.Equal(idsIn(string(sheets)), []string{questions[0].ID, questions[1].ID}) {
			t.Fatal(err, idsIn(string(sheets)))
		}
		for i, section := range strings.Split(string(keys), "<section")[1:] {
			found := keyTag.FindAllStringSubmatch(section, -1)
			for j, part := range questions[i].Parts {
				if !slices.Equal(must(part.Read(html.UnescapeString(found[j][1])))(t), part.Key) {
					t.Fatalf("%s, part %d: the key is given as %s", questions[i].ID, j+1, found[j][1])
				}
			}
		}
	})
}

func TestSheetsDifferAndAreEquallyHard(t *testing.T) {
	k := kit(quiz.Mixed, 2, 4)
	page, _, err := k.Worksheets(nil, 30)
	ids, diagrams := idsIn(string(page)), map[string]bool{}
	for i, id := range ids {
		if diagrams[must(quiz.FromID(id))(t).Scenario()] = true; id[:len(id)-8] != ids[i%4][:len(id)-8] {
			t.Fatalf("%s stands where the first sheet has %s", id, ids[i%4])
		}
	}
	if err != nil || len(diagrams) != 120 {
		t.Fatal(err, len(diagrams))
	}
	page, _, err = k.Worksheets([]string{"<b>Li Wei", "<b>Li Wei"}, 0)
	k.Seed = quiz.SeedFor("<b>Li Wei", 5)
	if ids = idsIn(string(page)); err != nil || ids[0] != must(quiz.NewSet(k.Settings))(t)[0].ID || ids[0] == ids[4] {
		t.Errorf("namesakes got %v, %v", ids, err)
	}
	if bytes.Contains(page, []byte("<b>Li")) || bytes.Contains(page, []byte("<i>")) {
		t.Error("a name or the title became markup")
	}
}

func BenchmarkAThousandMoodleQuestions(b *testing.B) {
	for _, kind := range []string{"vector", quiz.Mixed} {
		b.Run(fmt.Sprint(kind, "-2"), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(must(kit(kind, 2, 1000).Moodle())(b)))/1e6, "MB")
			}
		})
	}
}
