package yed

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/cpconv/cpconv/graph"
)

const bpmn = "com.yworks.bpmn."

// facet is a style property whose value gives a word of a BPMN symbol.
type facet struct {
	name, class, prefix string
	usual               string // the word if the property is absent; "" leaves it out
}

// bpmnKinds lists, for each configuration, what follows its name in a symbol:
// "bpmn.event.end.message", "bpmn.activity.task.user.loop".
var bpmnKinds = map[string][]facet{
	"Event":        {{"characteristic", "EventCharEnum", "EVENT_CHARACTERISTIC_", "start"}, typeFacet("EVENT_TYPE_", "plain")},
	"Gateway":      {typeFacet("GATEWAY_TYPE_", "plain")},
	"Connection":   {typeFacet("CONNECTION_TYPE_", "sequence_flow")},
	"Pool":         nil,
	"Conversation": markers,
	"Activity": append([]facet{
		{"activityType", "ActivityTypeEnum", "ACTIVITY_TYPE_", "task"}, {"taskType", "TaskTypeEnum", "TASK_TYPE_", "abstract"},
	}, markers...),
	"Artifact": append([]facet{
		typeFacet("ARTIFACT_TYPE_", "data_object"), {"dataObjectType", "DataObjectTypeEnum", "DATA_OBJECT_TYPE_", "plain"},
	}, markers...),
}

// soleTypes has the type of the kinds that have but one.
var soleTypes = map[string]string{"Activity": "ACTIVITY_TYPE", "Conversation": "CONVERSATION_TYPE", "Pool": "POOL_TYPE_LANE"}

var markers = func() (list []facet) {
	for i := range 4 {
		list = append(list, facet{"marker" + strconv.Itoa(i+1), "MarkerTypeEnum", "BPMN_MARKER_", ""})
	}
	return list
}()

func typeFacet(prefix, usual string) facet { return facet{"type", "BPMNTypeEnum", prefix, usual} }

func (f facet) property(word string) Property {
	return Property{"com.yworks.yfiles.bpmn.view." + f.class, bpmn + f.name, f.prefix + strings.ToUpper(word)}
}

func bpmnSymbol(kind string, property func(name string) string) graph.Symbol {
	facets, known := bpmnKinds[kind]
	if !known {
		return graph.Symbol(unknown + bpmn + kind)
	}
	words := []string{"bpmn", strings.ToLower(kind)}
	for _, f := range facets {
		word := cmp.Or(strings.ToLower(strings.TrimPrefix(property(bpmn+f.name), f.prefix)), f.usual)
		if word != "" && (kind != "Artifact" || len(words) == 2 || slices.Contains(words, "data_object")) {
			words = append(words, word)
		}
	}
	return graph.Symbol(strings.Join(words, "."))
}

// bpmnConfiguration reverses bpmnSymbol, given the words after the first.
func bpmnConfiguration(words []string) (configuration string, properties []Property) {
	for kind, facets := range bpmnKinds {
		if !strings.EqualFold(kind, words[0]) {
			continue
		}
		if sole := soleTypes[kind]; sole != "" {
			properties = append(properties, typeFacet("", "").property(sole))
		}
		for i, word := range words[1:min(len(words), len(facets)+1)] {
			properties = append(properties, facets[i].property(word))
		}
		return bpmn + kind, properties
	}
	return "", nil
}
