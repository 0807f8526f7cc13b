package codec

// Budget bounds how much larger than its file a graph may be. A default is
// stated once and counts for every element, so without a bound a small file
// could take time and memory that are quadratic in its length.
//
// Its unit is one attribute. What Excess allows an element is free, so ordinary
// files never draw on it.
type Budget struct {
	left int
}

// OverBudget is the cause to give when a Budget runs out.
const OverBudget = "defaults or other shared content apply so often that the graph would be vastly larger than its file"

// NewBudget returns the budget of a text.
func NewBudget(text string) Budget { return Budget{left: allowance + len(text)} }

// allowance is what any file gets. More admits heavier defaults, and lets a small file take more memory.
const allowance = 2_000_000

// Spend takes n from the budget, and reports whether it was there.
func (b *Budget) Spend(n int) bool {
	b.left -= n
	return b.left >= 0
}

// Excess returns the cost of giving one element some attributes whose values
// are so many bytes in all.
func Excess(attrs, bytes int) int {
	const freeAttrs, freeBytes, bytesPerAttr = 32, 4096, 16
	return max(attrs-freeAttrs, 0) + max(bytes-freeBytes, 0)/bytesPerAttr
}
