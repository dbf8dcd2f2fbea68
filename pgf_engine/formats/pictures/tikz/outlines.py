"""TikZ's rectangles and ellipses as runs of stops."""

from dataclasses import replace

from pgf_engine.formats.pictures.tex.shapes import ARM
from pgf_engine.formats.pictures.tikz.coordinates import CoordinateSystem
from pgf_engine.formats.pictures.tikz.nodes import bare_point
from pgf_engine.formats.pictures.tikz.picture_ink import Stop


def rectangle(corner: complex, opposite: complex, system: CoordinateSystem, line: int) -> list[Stop]:
    across = system.to_page(system.from_page(opposite - corner).real)
    return [bare_point(z, line) for z in (corner, corner + across, opposite, opposite - across, corner)]


def ellipse(centre: complex, radii: complex, system: CoordinateSystem, line: int) -> list[Stop]:
    u, v = system.to_page(radii.real), system.to_page(-1j * radii.imag)
    stops = [bare_point(centre + u, line)]
    for _ in range(4):
        controls = centre + u + ARM * v, centre + v + ARM * u
        stops.append(replace(bare_point(centre + v, line), controls=controls))
        u, v = v, -u
    return stops
