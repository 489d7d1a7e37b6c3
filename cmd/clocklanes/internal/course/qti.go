package course

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/clocklanes/clocklanes/cmd/clocklanes/internal/widget"
	"github.com/clocklanes/clocklanes/engine/quiz"
)

const (
	xmlHeader = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

	qtiManifest = xmlHeader + `<manifest identifier="%[1]s_manifest" xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1">
<metadata><schema>IMS Content</schema><schemaversion>1.1.3</schemaversion></metadata>
<organizations/>
<resources>
<resource identifier="%[1]s" type="imsqti_xmlv1p2"><file href="%[1]s/%[1]s.xml"/><dependency identifierref="%[1]s_meta"/></resource>
<resource identifier="%[1]s_meta" type="associatedcontent/imscc_xmlv1p1/learning-application-resource" href="%[1]s/assessment_meta.xml"><file href="%[1]s/assessment_meta.xml"/></resource>
%[2]s</resources>
</manifest>
`
	qtiSettings = xmlHeader + `<quiz identifier="%s" xmlns="http://canvas.instructure.com/xsd/cccv1p0">
<title>%s</title><quiz_type>assignment</quiz_type><points_possible>%d</points_possible><allowed_attempts>1</allowed_attempts><shuffle_answers>false</shuffle_answers>
</quiz>
`
	qtiAssessment = xmlHeader + `<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">
<assessment ident="%s" title="%s">
<section ident="root_section">
%s</section>
</assessment>
</questestinterop>
`
	qtiGroup = `<section ident="%s_%d" title="%s">
<selection_ordering><selection><selection_number>%d</selection_number><selection_extension><points_per_item>%d</points_per_item></selection_extension></selection></selection_ordering>
`
	qtiItem = `<item ident="%s" title="%s">
<itemmetadata><qtimetadata>
<qtimetadatafield><fieldlabel>question_type</fieldlabel><fieldentry>%s</fieldentry></qtimetadatafield>
<qtimetadatafield><fieldlabel>points_possible</fieldlabel><fieldentry>%d</fieldentry></qtimetadatafield>
</qtimetadata></itemmetadata>
<presentation>
<material><mattext texttype="text/html">%s</mattext></material>
%s</presentation>
<resprocessing>
<outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>
<respcondition continue="Yes"><conditionvar><other/></conditionvar><displayfeedback feedbacktype="Response" linkrefid="general_fb"/></respcondition>
%s</resprocessing>
<itemfeedback ident="general_fb"><flow_mat><material><mattext texttype="text/html">%s</mattext></material></flow_mat></itemfeedback>
</item>
`
)

type item struct {
	xml    string
	images []image
	points int
}

// QTI returns a QTI 1.2 zip for Canvas, with a group for each kind from which each student gets so many questions.
func (k Kit) QTI(draw int) ([]byte, error) {
	questions, err := quiz.NewSet(k.Settings)
	if err != nil {
		return nil, err
	}
	// Canvas replaces a quiz that it has imported under the same identifier.
	id := fmt.Sprintf("clocklanes_%.12x", sha256.Sum256(fmt.Append(nil, k.Title, questions[0].ID, k.Settings, draw)))
	files, points := widget.Files{}, 0
	var sections, resources strings.Builder
	for i, p := range pools(k, draw, questions, each(k, questions, k.item)) {
		drawn := min(draw, len(p.variants))
		points += drawn * p.variants[0].points
		fmt.Fprintf(&sections, qtiGroup, id, i+1, xmlText(p.name), drawn, p.variants[0].points)
		for _, variant := range p.variants {
			sections.WriteString(variant.xml)
			for _, picture := range variant.images {
				path := "images/" + picture.name
				if files[path] != nil { // two questions have the same picture
					continue
				}
				files[path] = picture.png
				fmt.Fprintf(&resources, "<resource identifier=\"%s_image%d\" type=\"webcontent\" href=\"%s\"><file href=\"%[3]s\"/></resource>\n", id, len(files), path)
			}
		}
		sections.WriteString("</section>\n")
	}
	files["imsmanifest.xml"] = fmt.Appendf(nil, qtiManifest, id, resources.String())
	files[id+"/assessment_meta.xml"] = fmt.Appendf(nil, qtiSettings, id, xmlText(k.Title), points)
	files[id+"/"+id+".xml"] = fmt.Appendf(nil, qtiAssessment, id, xmlText(k.Title), sections.String())
	return files.Zip(), nil
}

// item relies on a kind having only boxes or only menus, as Canvas cannot mix them.
func (k Kit) item(q *quiz.Question) (result item) {
	var gaps []gap
	blank := func(i int) string { return "gap" + strconv.Itoa(i+1) }
	text := layOut(q, partOrder(q, true), k.platformPictures(q, "%24IMS-CC-FILEBASE%24/images/", &result.images), func(i int) string {
		return withGaps(q, &q.Parts[i], func(g gap) string {
			gaps = append(gaps, g)
			return "[" + blank(len(gaps)-1) + "]"
		})
	})
	kind := "multiple_dropdowns_question"
	var responses, conditions strings.Builder
	for i, g := range gaps {
		labels := g.options
		if labels == nil {
			kind, labels = "fill_in_multiple_blanks_question", spellings(g)
		}
		fmt.Fprintf(&responses, "<response_lid ident=\"response_%s\"><material><mattext>%[1]s</mattext></material><render_choice>", blank(i))
		for j, label := range labels {
			fmt.Fprintf(&responses, "<response_label ident=\"%d\"><material><mattext texttype=\"text/plain\">%s</mattext></material></response_label>", 1000*(i+1)+j, xmlText(label))
		}
		responses.WriteString("</render_choice></response_lid>\n")
		fmt.Fprintf(&conditions, "<respcondition><conditionvar><varequal respident=\"response_%s\">%d</varequal></conditionvar><setvar varname=\"SCORE\" action=\"Add\">%.2f</setvar></respcondition>\n",
			blank(i), 1000*(i+1)+slices.Index(labels, g.key), 100/float64(len(gaps)))
	}
	result.points = len(q.Parts)
	result.xml = fmt.Sprintf(qtiItem, q.ID, xmlText(q.Title()+" ("+q.ID+")"), kind, result.points, xmlText(text), responses.String(), conditions.String(), xmlText(solution(q)))
	return result
}

// spellings lists the ways to write a key, because Canvas compares blanks as text. Every one counts as right.
func spellings(g gap) []string {
	if g.after == "" { // a stamp or a sum of money
		return []string{g.key}
	}
	size, negative := strings.CutPrefix(g.key, "-")
	sizes := []string{size, size + ".0"}
	if strings.Contains(size, ".") {
		sizes = slices.Compact([]string{size, strings.TrimPrefix(size, "0"), strings.Replace(size, ".", ",", 1)})
	}
	var all []string
	for _, sign := range map[bool][]string{false: {"", "+"}, true: {"-", "−"}}[negative] {
		for _, size := range sizes {
			all = append(all, sign+size, sign+size+g.after, sign+size+" "+g.after)
		}
	}
	return all
}
