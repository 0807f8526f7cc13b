package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestGitSetUpOfTheManual runs the lines that docs/ci.md gives for git and for a pull request.
func TestGitSetUpOfTheManual(t *testing.T) {
	for _, program := range []string{"git", "bash"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(err)
		}
	}
	_, page, _ := strings.Cut(readText(t, "../../docs/ci.md"), "## See what changed")
	setUp := regexp.MustCompile("(?s)```sh\n(.*?)```").FindStringSubmatch(page)[1]
	step := regexp.MustCompile(`run: \|\n((?:    .*\n)+)`).FindStringSubmatch(page)[1]
	repository, summary := t.TempDir(), filepath.Join(t.TempDir(), "summary")
	shell := func(script string) string {
		t.Helper()
		cmd := exec.CommandContext(t.Context(), "bash", "-e", "-o", "pipefail", "-c", script) // TestMain has put cpconv on the path
		cmd.Dir = repository
		cmd.Env = []string{
			"PATH=" + os.Getenv("PATH"), "HOME=" + os.Getenv("HOME"), "GITHUB_STEP_SUMMARY=" + summary,
			"GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_CONFIG_NOSYSTEM=1",
		}
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", script, err, out)
		}
		return string(out)
	}
	shell(`git init -q; git config user.name Tester; git config user.email tester@example.com` + "\n" + setUp + `
		mkdir 'my docs'
		echo 'digraph { a -> b }' > 'my docs/edited.gv'
		echo 'digraph { gone }' > deleted.gv
		echo 'graph { p -- q -- r }' > named.dot
		git add .; git commit -q -m first
		echo 'digraph { a -> b -> c }' > 'my docs/edited.gv'
		echo 'graph [ node [ id 0 label "fresh" ] ]' > ./-new.gml
		git rm -q deleted.gv; git mv named.dot renamed.dot; git add .`)
	const (
		added   = "a/-new.gml -> b/-new.gml: 1 added\n  added node \"fresh\"\n"
		deleted = "a/deleted.gv -> b/deleted.gv: 1 removed\n  removed node \"gone\"\n"
		edited  = "a/my docs/edited.gv -> b/my docs/edited.gv: 2 added\n  added node \"c\"\n  added edge \"b\" -> \"c\"\n"
		renamed = "a/named.dot -> b/renamed.dot: no changes\n"
	)
	if got, want := shell("git diff HEAD"), added+deleted+edited+renamed; got != want {
		t.Errorf("git diff prints\n%s\nwant\n%s", got, want)
	}

	if said := shell("git commit -q -m second; git config --unset diff.cpconv.command\n" + step); said != "" {
		t.Errorf("the step prints %s", said)
	}
	if got := strings.ReplaceAll("\n"+readText(t, summary), "\n    ", "\n"); !strings.Contains(got, added+deleted+edited) {
		t.Errorf("the summary is%s", got)
	}
	for file, change := range map[string]string{"-new.gml": "added", "deleted.gv": "removed", "my docs/edited.gv": "added"} {
		if !strings.Contains(readText(t, filepath.Join(repository, "diagram-changes", file+".html")), `class="node `+change) {
			t.Errorf("the page of %s shows no %s node", file, change)
		}
	}

	got := shell(setUp + `echo 'graph [' > ./-new.gml; echo 'graph { p -- q }' > renamed.dot; git diff`)
	if !strings.Contains(got, "b/-new.gml:") || !strings.Contains(got, `removed node "r"`) {
		t.Errorf("with a broken file git diff prints\n%s", got)
	}
}
