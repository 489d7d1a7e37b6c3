package quiz_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/clocklanes/clocklanes/engine/quiz"
)

var classLists = map[string]string{
	"José Ruiz\n\n Ada  Lovelace \n":                                            "José Ruiz|Ada Lovelace",
	"\xff\xfeN\x00a\x00m\x00e\x00\r\x00\n\x00J\x00o\x00s\x00\xe9\x00":           "José",
	"Name\nRuiz, Jos\xe9\n\"Lovelace, Ada\"\n":                                  "Ruiz, José|Lovelace, Ada",
	"sep=;\r\nCS 101;;\r\n;;\r\nID;Surname;First name\r\n7;Ruiz;José\r\n;;\r\n": "José Ruiz",
	"\ufeffStudent,ID,Section\n    Points Possible,,\n\"Ruiz, José\",7,A\n":     "Ruiz, José",
	"7\tJosé\tRuiz\tj@example.org\n8\tAda\tLovelace\ta@example.org\n":           "José Ruiz|Ada Lovelace",
	"Name,Mark\nAda,3\nTotal,3\n```\n":                                          "Ada",
	"Ann Lee\nStudent, Test\nCy Wu\n":                                           "Ann Lee|Student, Test|Cy Wu",
	"Student,ID,Quiz\n,,Manual Posting\nAnn Lee,7,\n":                           "Ann Lee",
	"Full name,First name\nAnn Lee,Ann\n":                                       "Ann Lee",
	"Name,Last name\nAnn Lee,Lee\nBo,Kim\n":                                     "Ann Lee|Bo Kim",
	"#,First name,Last name\n1,Ann,Lee\n":                                       "Ann Lee",
	"Student,Name\n1001,Ann Lee\n":                                              "Ann Lee",
	"20261\n20262\n":                                                            "20261|20262",
	"Student 1\nStudent 2\n":                                                    "Student 1|Student 2",
	"José,Ruiz,Physics\n":                                                       `line 1 has several cells that could be the name, such as "José" and "Physics"; add a first row that heads one column "Name"`,
	"Name,Email\nAda,a@example.org\n,b@example.org\n":                           `line 3 has nothing under "Name"`,
	"Name\n": "there are no names in it",
}

func TestClassListsAsSpreadsheetsAndPlatformsSaveThem(t *testing.T) {
	for text, want := range classLists {
		names, err := quiz.ReadClassList([]byte(text))
		if err != nil {
			names = []string{err.Error()}
		}
		if got := strings.Join(names, "|"); got != want {
			t.Errorf("%q gave %q, want %q", text, got, want)
		}
	}
}

func FuzzReadClassList(f *testing.F) {
	for text := range classLists {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if names, err := quiz.ReadClassList(data); err == nil && (names == nil || slices.Contains(names, "")) {
			t.Fatalf("%q", names)
		}
	})
}
