package planarize

import "math/bits"

// dice is a seeded source of random numbers (SplitMix64). It uses no floating
// point, so that every machine throws the same.
type dice struct{ state uint64 }

func (d *dice) throw() uint64 {
	d.state += 0x9e3779b97f4a7c15
	x := d.state
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// below returns a number from 0 to n-1.
func (d *dice) below(n int) int { return int(d.throw() >> 32 * uint64(n) >> 32) }

// chance is true one time in n.
func (d *dice) chance(n int) bool { return n == 1 || d.below(n) == 0 }

func (d *dice) pick(list []int32) int32 { return list[d.below(len(list))] }

func (d *dice) shuffle(list []int32) {
	for i := range list {
		j := d.below(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}

// exponential returns a number that exceeds k times half about once in 2^k throws.
func (d *dice) exponential(half int) int {
	x := d.throw()
	return (bits.LeadingZeros64(x)<<8 + int(x&255)) * half >> 8
}
