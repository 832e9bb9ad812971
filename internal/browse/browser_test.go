package browse_test

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
)

const cells = `format-version: 1.2
ontology: cells

[Term]
id: C:1
name: cell

[Term]
id: C:2
name: erythrocyte
synonym: "red blood cell" EXACT []
is_a: C:1
relationship: carries C:5

[Term]
id: C:3
name: fetal erythrocyte
is_a: C:2

[Term]
id: C:4
name: red blood cell precursor
is_a: C:1

[Term]
id: C:5
name: oxygen

[Typedef]
id: carries
`

const defaults = `imports: [cells.obo]
strict:
  - Griffin ⊑ Bird ⊓ Mammal
  - Bird ⊓ Mammal ⊑ ⊥
  - Nixon ⊑ Quaker ⊓ Republican
defeasible:
  - T(cell) ⊑ Nucleated
  - T(cell) ⊑ Alive
  - T(erythrocyte) ⊑ ¬Nucleated
  - T(Quaker) ⊑ Dove
  - T(Republican) ⊑ ¬Dove
  - T(Nixon) ⊑ Quaker
assertions: [erythrocyte(sample)]
`

// A tab shows one page in the browser.
type tab struct {
	*testing.T
	ctx context.Context
}

func startBrowser(t *testing.T) context.Context {
	path, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on the PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.WindowSize(1200, 800), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.StartTimeout(2*time.Minute))
	if os.Geteuid() == 0 {
		// Chromium refuses to start as root with its sandbox.
		options = append(options, chromedp.NoSandbox)
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stop)
	browser, quit := chromedp.NewContext(allocator)
	t.Cleanup(quit)
	require.NoError(t, chromedp.Do(browser))
	return browser
}

// openReport shows the report on kb.yaml among some files. The test fails if the page loads anything, or logs anything.
func openReport(t *testing.T, browser context.Context, files map[string]string, address string) tab {
	folder := t.TempDir()
	t.Chdir(folder)
	for name, text := range files {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	}
	r, err := multipref.Load(t.Context(), []string{"kb.yaml"}, multipref.Options{IgnoreMissingImports: true})
	require.NoError(t, err)
	page, err := report(t, r)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile("page.html", []byte(page), 0o666))
	location := (&url.URL{Scheme: "file", Path: filepath.Join(folder, "page.html")}).String()

	var mutex sync.Mutex
	var events []string
	ctx, closeTab := chromedp.NewContext(browser, chromedp.WithListener(func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			events = append(events, e.Request.URL)
		case *runtime.EventExceptionThrown:
			events = append(events, e.ExceptionDetails.Exception.Description)
		case *log.EventEntryAdded:
			events = append(events, e.Entry.Text)
		}
	}))
	t.Cleanup(func() {
		closeTab()
		mutex.Lock()
		defer mutex.Unlock()
		require.Equal(t, []string{location}, events)
	})
	// Otherwise an action would wait for ever for an element that is missing.
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	t.Cleanup(cancel)
	require.NoError(t, chromedp.Do(ctx, chromedp.Navigate(location+address)))
	return tab{t, ctx}
}

func evaluate[T any](p tab, format string, args ...any) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](fmt.Sprintf(format, args...)))
	require.NoError(p, err)
	return value
}

func (p tab) press(keys ...string) {
	p.Helper()
	require.NoError(p, chromedp.Do(p.ctx, chromedp.KeyEvent(strings.Join(keys, ""))))
}

// search deletes the slash, which chromedp types although the page has cancelled its key.
func (p tab) search(text string) {
	p.Helper()
	p.press("/", kb.Backspace, text)
}

func (p tab) click(selector string) {
	p.Helper()
	require.NoError(p, chromedp.Do(p.ctx, chromedp.Click(chromedp.CSS(selector))), selector)
}

// texts returns what is shown of the elements that a selector matches, each on one line.
func (p tab) texts(selector string) []string {
	p.Helper()
	return evaluate[[]string](p, `[...document.querySelectorAll(%q)].map((e) => e.innerText.replace(/\s+/g, " "))`, selector)
}

// shows waits for some texts, since a link takes effect a moment after the click.
func (p tab) shows(selector string, want ...string) {
	p.Helper()
	for tries := 0; tries < 500 && strings.Join(p.texts(selector), "\n") != strings.Join(want, "\n"); tries++ {
		time.Sleep(20 * time.Millisecond)
	}
	require.Equal(p, want, p.texts(selector))
}

func (p tab) focus() string { return evaluate[string](p, "document.activeElement.id") }

const (
	rows     = ".row .name"
	selected = `.row[aria-selected="true"] .name`
)

func TestThePageInABrowser(t *testing.T) {
	browser := startBrowser(t)
	small := map[string]string{"kb.yaml": defaults, "cells.obo": cells}

	t.Run("a class, by keyboard", func(t *testing.T) {
		p := openReport(t, browser, small, "")
		p.search("RED blood cell")
		p.shows(rows, "erythrocyte", "red blood cell precursor")
		p.press(kb.Enter)
		p.shows("h1", "erythrocyte")
		p.press(kb.Escape)
		p.shows(selected, "erythrocyte")
		p.press(kb.ArrowRight, kb.ArrowRight)
		p.shows("h1", "fetal erythrocyte")
		p.shows("section.overridden li", "T(cell) ⊑ Nucleatedkb.yaml:7 by T(erythrocyte) ⊑ ¬Nucleated")
		require.ElementsMatch(t, []string{"Alive from T(cell) ⊑ Alivekb.yaml:8", "¬Nucleated from T(erythrocyte) ⊑ ¬Nucleatedkb.yaml:9"}, p.texts("section.default li"))
		p.shows("section:not([class]) li", "erythrocyte directly above", "cell further above, the nearest first", "∃carries.oxygen from erythrocyte")

		p.press(kb.Enter, kb.Tab, kb.Enter)
		p.shows("h1", "T(cell) ⊑ Nucleated")
		require.Equal(t, "details", p.focus())
		p.press(kb.Escape, kb.ArrowDown)
		p.shows("h1", "T(cell) ⊑ Alive")

		p.click("#tab-class")
		p.search("c:4")
		p.press(kb.Enter, kb.Escape, kb.ArrowLeft)
		p.shows(selected, "cell")
		p.press(kb.ArrowLeft)
		require.NotContains(t, p.texts(rows), "erythrocyte")
	})

	t.Run("defaults and findings, by mouse", func(t *testing.T) {
		p := openReport(t, browser, small, "#default=1")
		p.shows("section.overridden h2", "Overridden in 2 classes and 1 individual")
		p.shows("section.overridden li > a", "erythrocyte", "sample")
		p.shows("section.overridden .where", "and 1 below it")
		p.click("#exceptional")
		p.shows(rows, "T(cell) ⊑ Nucleated", "T(Quaker) ⊑ Dove", "T(Republican) ⊑ ¬Dove")
		p.click("#row-1")
		p.shows("section.contested li", "Nixon against T(Republican) ⊑ ¬Dove")
		p.click("section.contested a")
		p.shows(selected, "Nixon")
		require.NotContains(t, p.texts(rows), "oxygen")
		p.shows("section.contested h2", "Contested", "In some best readings only")
		evaluate[bool](p, "history.back(), true")
		p.shows("h1", "T(Quaker) ⊑ Dove")
		p.click("section.fault a")
		p.shows("h1", "tie")
		p.shows(".row .badge", "empty-concept", "tie", "redundant-default")
		p.click("#row-2")
		p.shows("section.default a", "T(Nixon) ⊑ Quaker")
		p.click("#tab-finding")
		p.press(kb.ArrowRight)
		require.Equal(t, "tab-class", p.focus())
		p.search("griffin")
		p.shows("#matches", "0 matches")
		p.click("#exceptional")
		p.click("#row-0")
		p.shows(".notice.fault b", "Empty.")
	})

	t.Run("a finding past the limit says so", func(t *testing.T) {
		const text = "strict: [A ⊑ P ⊓ Q ⊓ R]\ndefeasible:\n  - A ⊑ P\n  - A ⊑ Q\n  - A ⊑ R"
		p := openReport(t, browser, map[string]string{"kb.yaml": text}, "#finding=2")
		require.Contains(t, p.texts("main")[0], "A ⊑ P ⊓ Q ⊓ R")
		require.NotContains(t, p.texts("main")[0], "--limit 0")
		p.click("#row-2")
		p.shows("section.default a", "T(A) ⊑ R")
		require.Contains(t, p.texts("main")[0], "--limit 0")
	})

	t.Run("light and dark", func(t *testing.T) {
		p := openReport(t, browser, small, "")
		for scheme, want := range map[string]string{"light": "rgb(255, 255, 255)", "dark": "rgb(13, 17, 23)"} {
			media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}}
			_, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, media)
			require.NoError(t, err)
			require.Equal(t, want, evaluate[string](p, "getComputedStyle(document.body).backgroundColor"))
		}
	})

	t.Run("names stay text", func(t *testing.T) {
		const name = `</script><!-- <img src=x onerror=f()> {{script}} &amp; 100% #a=b+c`
		text := fmt.Sprintf("imports: ['<b>absent</b>']\nstrict:\n  - \"'%s' ⊑ A ⊓ B\"\ndefeasible:\n  - A ⊑ P\n  - B ⊑ ¬P\n  - \"'%[1]s' ⊑ Q\"", name)
		p := openReport(t, browser, map[string]string{"kb.yaml": text}, "#class=%E0%A4%A")
		require.Contains(t, p.texts("main")[0], "Import(<<b>absent</b>>)")
		p.shows("#inexact", "not exact")
		p.click("section.overridden a")
		p.shows("section.contested li > a", name)
		p.click("section.contested li > a")
		p.shows("h1", name)
		p.shows(selected, name)
		p.click("#tab-finding")
		p.click("#row-0")
		require.Contains(t, p.texts("main")[0], name)
		require.Zero(t, evaluate[int](p, `document.querySelectorAll("img, body script ~ :not(script)").length`))
	})

	t.Run("only what is in view has elements", func(t *testing.T) {
		var text strings.Builder
		text.WriteString("defeasible:\n  - Root ⊑ P\nstrict:\n")
		for i := range 5000 {
			fmt.Fprintf(&text, "  - C%d ⊑ Root ⊓ ¬P\n", i)
		}
		p := openReport(t, browser, map[string]string{"kb.yaml": text.String()}, "#class=C2500")
		p.shows(selected, "C2500")
		p.press(kb.Escape, kb.End, kb.ArrowUp)
		p.shows(selected, "C4999")
		p.click("section.overridden a")
		p.shows("h2", "Overridden in 5,000 classes", "Gives conclusions for 1 class")
		require.Less(t, evaluate[int](p, `document.querySelectorAll("*").length`), 500)
		p.click(".more")
		p.shows(".more", "4,470 more")
	})
}
