package testkit

import (
	"slices"
	"testing"

	"github.com/cpconv/cpconv/internal/cplanarity/clustered"
)

func TestOracleAgreesWithStoredVerdicts(t *testing.T) {
	verdicts := map[bool]int{}
	check := func(name string, in *clustered.Instance, want bool) {
		verdicts[want]++
		if CPlanar(in) != want {
			t.Errorf("%s: want %v", name, want)
		}
	}
	for _, set := range slices.Concat(PaperSets, GeneralSets) {
		for _, c := range Cases(set) {
			if in := c.Instance; in.Next != nil && in.Vertices() <= 12 {
				check(c.Name, in, c.Fixed)
			}
			if c.Instance.Edges() <= 10 {
				check(c.Name+" free", Freed(c.Instance), c.Free)
			}
		}
	}
	t.Log(verdicts)
	if verdicts[true] < 100 || verdicts[false] < 20 {
		t.Errorf("too few cases: %v", verdicts)
	}
}

func TestPlantedSolutionsVerify(t *testing.T) {
	for seed := range 2000 {
		rng := Seeded(seed)
		in, s := Planted(rng, Shape{
			Vertices: rng.IntN(30), Chords: rng.IntN(40), Clusters: rng.IntN(7),
			Nested: seed%2 == 0, Multi: seed%3 == 0, Drop: rng.Float64(), Connected: seed%5 == 0,
		})
		if err := clustered.Verify(in, s, nil); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestSmallMembersOfFamilies(t *testing.T) {
	for _, f := range Families {
		if !CPlanar(f.Make(16)) {
			t.Errorf("%s is not c-planar", f.Name)
		}
	}
	if CPlanar(Spoil(Chain(4))) || CPlanar(Freed(Spoil(Chain(4)))) {
		t.Error("a spoiled instance is c-planar")
	}
}
