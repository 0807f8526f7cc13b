package graph

// Warning is one kind of thing that was dropped, changed or guessed.
type Warning struct {
	Kind    string // a stable, hyphenated name
	Message string // about the first occurrence
	Line    int    // of the first occurrence in the file read; 0 if unknown
	Count   int    // of occurrences
}
