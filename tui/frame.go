package tui

import (
	"context"
	"fmt"
	"runtime/debug"

	tea "charm.land/bubbletea/v2"

	"gatehouse/domain/words"
	"gatehouse/tui/draw"
	"gatehouse/tui/screen"
)

// frame is the Bubble Tea model, and the screen.Host of every page.
type frame struct {
	ctx     context.Context
	options Options
	words   words.Words
	theme   draw.Theme
	// themeChosen stops the terminal's background from overruling the operator.
	themeChosen   bool
	width, height int

	session
	tabs    []*tab
	current *tab
	// overlay holds what belongs to no tab: help, the palette, the account menu. c is its blank first page.
	overlay *screen.Stack
	c       *screen.Context
	toast   *toast
	// asking is set while the operator is asked whether to drop their drafts.
	asking bool

	inbox    chan func()
	commands []tea.Cmd
	show     func(draw.Picture)
}

// posted is a function to run on the loop.
type posted func()

func newFrame(ctx context.Context, options Options) *frame {
	f := &frame{ctx: ctx, options: options, words: words.In(options.Language), inbox: make(chan func(), 64), show: func(draw.Picture) {}}
	f.theme, f.themeChosen = themeOf(options)
	f.overlay = screen.NewStack(ctx, f)
	f.overlay.Push(func(c *screen.Context) screen.Page {
		f.c = c
		return notice{}
	})
	f.connection = options.Connection
	f.forget()
	return f
}

// Init implements tea.Model.
func (f *frame) Init() tea.Cmd {
	f.showSignIn(nil)
	f.c.After(pulseEvery, f.pulse)
	f.commands = append(f.commands, tea.RequestBackgroundColor, f.listen)
	return f.flush()
}

// Update implements tea.Model.
func (f *frame) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case posted:
		msg()
		f.commands = append(f.commands, f.listen)
	case tea.KeyPressMsg:
		f.noteActivity()
		for _, key := range f.separate(msg) {
			f.press(key)
		}
	case tea.PasteMsg:
		f.noteActivity()
		if editor := screen.FocusOf(f.top().Page); editor != nil && !f.tooSmall() {
			editor.Edit(msg)
		}
	case tea.WindowSizeMsg:
		f.width, f.height = msg.Width, msg.Height
	case tea.BackgroundColorMsg:
		if !f.themeChosen {
			f.theme.Light = !msg.IsDark()
		}
	case tea.ColorProfileMsg:
		f.theme.Colors = msg.Profile
	default:
		return f, nil
	}
	// Drawing comes first, since a list reads ahead when it learns how much of it is in view.
	f.show(f.render())
	return f, f.flush()
}

// View implements tea.Model. It is empty, because terminal paints the screen.
func (f *frame) View() tea.View { return tea.View{AltScreen: true} }

func (f *frame) flush() tea.Cmd {
	commands := f.commands
	f.commands = nil
	return tea.Batch(commands...)
}

func (f *frame) listen() tea.Msg {
	select {
	case then := <-f.inbox:
		return posted(then)
	case <-f.ctx.Done():
		return nil
	}
}

// Spawn runs work as a command, and raises its panic again on the loop. Bubble Tea would
// restore the terminal after either, but may return before it has reported a command's.
func (f *frame) Spawn(work func()) {
	f.commands = append(f.commands, func() (msg tea.Msg) {
		defer func() {
			if reason := recover(); reason != nil {
				report := fmt.Sprintf("%v\n\n%s", reason, debug.Stack())
				msg = posted(func() { panic(report) })
			}
		}()
		work()
		return nil
	})
}

func (f *frame) Post(then func()) {
	select {
	case f.inbox <- then:
	case <-f.ctx.Done():
	}
}

func (f *frame) Words() words.Words      { return f.words }
func (f *frame) Exports() screen.Exports { return f.options.Exports }
func (f *frame) ASCII() bool             { return f.theme.ASCII }
func (f *frame) Quit()                   { f.commands = append(f.commands, tea.Quit) }
