package screen

import (
	"context"
	"slices"
)

// Layer is a page on a stack.
type Layer struct {
	Context *Context
	Page    Page
}

// Stack is the pages of one tab, and the dialogs over them. Only the frame uses it.
type Stack struct {
	host   Host
	life   context.Context
	layers []*Layer
}

// NewStack returns an empty stack, whose work ends with ctx.
func NewStack(ctx context.Context, host Host) *Stack { return &Stack{host: host, life: ctx} }

// Push opens a page on top.
func (s *Stack) Push(open Opener) {
	covered := s.Visible()
	// The layer goes on first, so that what the page opens while it is made lies above it.
	layer := &Layer{Context: newContext(s.life, s)}
	s.layers = append(s.layers, layer)
	layer.Page = open(layer.Context)
	if _, dialog := layer.Page.(Dialog); !dialog {
		for _, below := range covered {
			below.Context.Rest()
		}
	}
}

func (s *Stack) remove(c *Context) {
	at := slices.IndexFunc(s.layers, func(layer *Layer) bool { return layer.Context == c })
	if at < 0 {
		return
	}
	_, dialog := s.layers[at].Page.(Dialog)
	s.drop(at)
	if !dialog {
		s.Wake()
	}
}

func (s *Stack) drop(at int) {
	c := s.layers[at].Context
	s.layers = slices.Concat(s.layers[:at], s.layers[at+1:])
	c.end()
	for _, closer := range c.closers {
		closer()
	}
}

// Keep closes all but the first n pages.
func (s *Stack) Keep(n int) {
	for len(s.layers) > n {
		s.drop(len(s.layers) - 1)
	}
}

// Layers returns every page, the first first.
func (s *Stack) Layers() []*Layer { return s.layers }

// Visible returns the top page that is no dialog, and the dialogs over it.
func (s *Stack) Visible() []*Layer {
	for at, layer := range slices.Backward(s.layers) {
		if _, dialog := layer.Page.(Dialog); !dialog {
			return s.layers[at:]
		}
	}
	return s.layers
}

// Wake refreshes what is visible.
func (s *Stack) Wake() {
	for _, layer := range s.Visible() {
		layer.Context.Wake()
	}
}

// Rest cancels the reads that Wake would repeat.
func (s *Stack) Rest() {
	for _, layer := range s.layers {
		layer.Context.Rest()
	}
}

// Unsaved counts the changes that the pages hold.
func (s *Stack) Unsaved() int {
	n := 0
	for _, layer := range s.layers {
		if drafter, ok := layer.Page.(Drafter); ok {
			n += drafter.Unsaved()
		}
	}
	return n
}

// Banner returns the first banner that a page has set, or nil.
func (s *Stack) Banner() *Banner {
	for _, layer := range s.layers {
		if layer.Context.banner != nil {
			return layer.Context.banner
		}
	}
	return nil
}
