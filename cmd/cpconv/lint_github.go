package main

import (
	"fmt"
	"strings"
)

var (
	annotationText     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	annotationProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

// annotate prints a workflow command of GitHub Actions. GitHub shows ten for each step
// and logs the rest with no place, so the message has the place too.
func (j *job) annotate(line int, title, message string) {
	file, line := j.path, max(line, 1)
	if file == "-" {
		file = j.name()
	}
	command := fmt.Sprintf("::error file=%s,line=%d,title=%s::%s\n",
		annotationProperty.Replace(file), line, title, annotationText.Replace(fmt.Sprintf("%s:%d: %s", j.name(), line, message)))
	j.send(chunk{data: []byte(inert(command))})
}
