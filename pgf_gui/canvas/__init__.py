"""The widget that shows a drawing, with its viewport, pixel cache, hit testing and overlays.

`Canvas` is a `DrawingView` with support for editing. The picture has up to three layers: the annotations
under the graph, the graph's `Scene`, and the annotations over it. A view has a `Pane` for each layer that it
shows. A pane keeps its pixels in a `PixmapCache`, whose `DirtyRegion` says which of them to repaint.
What a drag moves is a `Lift`, painted over those pixels.
`DrawingInk` tells where ink lies beyond what the engine's `Survey` knows. The selection and other
`Decorations` are painted anew in every frame.
"""
