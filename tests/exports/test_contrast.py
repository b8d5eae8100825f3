"""Lines have a contrast of 3 and text of 4.5, in the theme's table and in real figures."""

from functools import cache

import pytest
import sight
from sight import ratio

import tis_gui as tis
from tis_gui.core.graphs.rotation import symmetry_of
from tis_gui.core.graphs.sketch import Sketch
from tis_gui.documents.arrangement import Arrangement, View
from tis_gui.explore.atlas import Atlas
from tis_gui.explore.gallery.exhibits import Exhibit
from tis_gui.questions import IMBALANCE_SET, ask
from tis_gui.render.figures.figure import Box, Lines, Outline
from tis_gui.render.figures.look import DARK, LIGHT, PRINT, Focus, Look, Spotlight, ink_on
from tis_gui.render.scene import aside_figure, chart_figure, has_aside, picture, shows_graph
from tis_gui.render.views import matrix
from tis_gui.render.views.arcs import STYLES, Role
from tis_gui.render.views.atlas import atlas_sheet
from tis_gui.render.views.gallery import tile, tile_size
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run
from tis_gui.replay.sketch_run import run_of, with_hint
from tis_gui.ui.high_contrast import colours_for
from tis_gui.ui.theme import colour_table, high_contrast_table

import pages

OURS = {"light": LIGHT, "dark": DARK, "print": PRINT}
LEAST = {"line": 3, "text": 4.5}


@pytest.fixture(params=[*OURS, *sight.CONTRAST_THEMES])
def palette(request):
    return OURS.get(request.param) or colours_for(sight.system_palette(request.param))


def test_the_formula_gives_the_published_values():
    assert ratio("#000000", "#ffffff") == pytest.approx(21)
    assert ratio("#767676", "#ffffff") == pytest.approx(4.54, abs=0.005)
    assert ratio("#ffffff", "#0000ff") == pytest.approx(8.59, abs=0.005)


@pytest.mark.parametrize("name", ["light", "dark", *sight.CONTRAST_THEMES])
def test_the_table_of_the_controls(name):
    if name in OURS:
        table = colour_table(OURS[name])
    else:
        table = high_contrast_table(sight.system_palette(name))
    for ground in "window", "ground", "control", "hover":
        assert ratio(table["edge"], table[ground]) >= 3
        for ink in "ink", "muted", "accent":
            assert ratio(table[ink], table[ground]) >= 4.5
    assert ratio(table["placeholder"], table["ground"]) >= 4.5
    assert ratio(table["ink"], table["chosen"]) >= 4.5
    assert ratio(table["accent"], table["chosen"]) >= 3
    for fill in "accent", "accent_hover":
        assert ratio(table["on_accent"], table[fill]) >= 4.5


def test_a_numeral_is_legible_on_any_fill():
    levels = range(0, 256, 15)
    for fill in (f"#{r:02x}{g:02x}{b:02x}" for r in levels for g in levels for b in levels):
        assert ratio(ink_on(fill), fill) >= 4.5


def test_text_is_legible_on_cards_and_washes(palette):
    for colour in palette.good, palette.bad, palette.accent:
        for ground in palette.tint(colour, 0.09), palette.wash(colour):
            for ink in colour, palette.ink, palette.muted:
                assert ratio(ink, ground) >= 4.5


def test_this_step_stands_out_from_earlier_arcs(palette):
    earlier, new = (STYLES[role] for role in (Role.EARLIER, Role.NEW))
    faint = ratio(palette.line(getattr(palette, earlier.colour), earlier.strength), palette.ground)
    assert ratio(palette.accent, palette.ground) > 1.5 * faint
    assert new.wider - earlier.wider > 1.5


@pytest.mark.parametrize("receding", [False, True])
def test_a_win_in_the_matrix_differs_from_a_loss(palette, receding):
    colours = matrix.cell_colours(palette, receding=receding)
    assert ratio(colours[matrix.WIN], colours[matrix.LOSS]) >= 3
    assert ratio(colours[matrix.NEW_WIN], colours[matrix.NEW_LOSS]) >= 3


@cache
def frames():
    """The first and a middle step of each stage, for small and large orders, and an exercise."""
    found = []
    for z, smallest in (
        ({4, 2, -2}, False),
        ({4, 2, -2}, True),
        ({9, 1, -13}, False),
        ({30, 0, -22}, False),
        ({2, -6}, False),
        ({1, 2}, False),
    ):
        run = Run.record(ask(IMBALANCE_SET, z, smallest))
        for _, steps in run.stages:
            found += [Frame(run, index) for index in {steps[0], steps[len(steps) // 2]}]
    exercise = Frame(run_of(Sketch(5, targets=(2, 2, 0, -2, -2))))
    return [*found, exercise, with_hint(exercise)]


def figures(palette):
    for frame in frames():
        yield chart_figure(frame, 480, 300, palette) if frame.step.numbers else None
        if not shows_graph(frame):
            continue
        if has_aside(frame, View.CIRCLE):
            yield aside_figure(frame, 500, palette)
        for view in View.CIRCLE, View.RANKING, View.MATRIX:
            close_up = 0 if has_aside(frame, view) else None
            yield picture(frame, view, Look(palette), True, Focus(close_up=close_up))
            if frame.is_final:
                marks = Arrangement(marked_vertices=frozenset({1}))
                lit = Spotlight("lit", frame.classes.seated[:3])
                for focus in Focus(vertex=0), Focus(pair=(0, 1)), Focus(spotlight=lit):
                    yield picture(frame, view, Look(palette, arrangement=marks), True, focus)
    for graph in tis.realize({4, 2, -2}), pages.CYCLE:
        exhibit = Exhibit(1, graph, ("one", "two"), symmetry=symmetry_of(graph))
        yield tile(exhibit, palette, tile_size([exhibit]))
    atlas = Atlas(size=8)
    yield atlas_sheet(atlas, dict(atlas.cells(lambda *_: None, frozenset())), palette)


def is_backing(shape, palette):
    """What only sets off other shapes: a casing, a gap or rule between cells, or a wash."""
    if isinstance(shape, Lines):
        return shape.pen.colour == palette.ground or (
            ratio(shape.pen.colour, palette.ground) >= 3 and is_ruled(shape)
        )
    if isinstance(shape, Box | Outline) and not shape.pen:
        return shape.fill in (palette.wash(palette.good), palette.wash(palette.bad))
    return isinstance(shape, Box) and not shape.fill and shape.pen.colour == palette.ground


def is_ruled(lines):
    """Rules and axes run along the edges of cells and bars, and are read against the ground."""
    x1, y1, x2, y2 = lines.segments.T
    return lines.pen.width <= 1 and ((x1 == x2) | (y1 == y2)).all()


@pytest.mark.slow
def test_every_shape_of_real_figures(palette):
    too_faint = {}
    count = 0
    for figure in filter(None, figures(palette)):
        for kind, contrast, shape in sight.contrasts(figure, palette.ground):
            count += 1
            if contrast < LEAST[kind] and not is_backing(shape, palette):
                what = getattr(shape, "style", type(shape).__name__)
                too_faint[kind, what, getattr(shape, "pen", None)] = round(float(contrast), 2)
    assert count > 5000
    assert not too_faint, str(too_faint)
