"""Edits as pure functions: each looks at a drawing and gives the `Change` that would do it."""
