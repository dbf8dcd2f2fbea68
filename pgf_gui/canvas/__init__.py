"""The widget that shows a drawing, with its viewport, pixel cache, hit testing and overlays.

`Canvas` is a `DrawingView` with support for editing. A view has a `Pane` for each copy of the drawing that
it shows. A pane keeps its pixels in a `PixmapCache`, whose `DirtyRegion` says which of them to repaint from
the current `Scene`. An `AnnotationIndex` and an `InkReach` tell where ink lies beyond what the engine's
`Survey` knows. The selection and other `Decorations` are painted anew in every frame.
"""
