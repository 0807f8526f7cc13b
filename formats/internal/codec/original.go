package codec

import "io"

// AsOriginal marks a destination for the dialect Original, for a format whose
// Write takes no dialect.
type AsOriginal struct{ io.Writer }
