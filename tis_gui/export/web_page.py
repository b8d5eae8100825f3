"""A talk as one web page. All is worked out here, and the page's script only shows it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from tis_gui.core.basics.progress import Progress
from tis_gui.documents.page import Page
from tis_gui.export.checks import PageAtStep
from tis_gui.export.options import Options
from tis_gui.export.overview import overview_of
from tis_gui.export.talk import heading_at, talk_steps
from tis_gui.render.backends.markup import Element
from tis_gui.render.figures.look import DARK, LIGHT, Look
from tis_gui.render.slides import own_heading
from tis_gui.render.views.discs import wins_and_targets
from tis_gui.render.web import screens
from tis_gui.render.web.packing import Store, html_file
from tis_gui.replay.exercise import exercise_in
from tis_gui.replay.frame import Frame
from tis_gui.replay.run import Run


class _Screen(NamedTuple):
    """`link` is what follows the # in its address, and `facts` are for the script."""

    link: str
    draw: Callable[[Look], Element]
    facts: dict[str, object]


def web_page(pages: Sequence[Page], title: str, options: Options, progress: Progress) -> str:
    store = Store()
    listed: list[dict[str, Any]] = []
    for place, page in enumerate(pages):
        run = page.run(progress)
        page = page if page.exploration.is_open else page.ranked(run, progress)
        light = Look(LIGHT, options.labels, page.arrangement)
        dark = light._replace(palette=DARK)
        link = f"page-{place + 1}" if len(pages) > 1 else ""
        for screen in _screens(page, run, link, options, progress):
            progress(place / len(pages) if len(pages) > 1 else None, "Drawing")
            row = store.add(screen.draw(light), screen.draw(dark))
            listed.append({"page": place, "link": screen.link, "row": row} | screen.facts)
    progress(1, "Writing")
    return html_file(title, store, [page.name or "A graph" for page in pages], listed)


def _screens(
    page: Page, run: Run, link: str, options: Options, progress: Progress
) -> Iterator[_Screen]:
    own = own_heading(page)
    if page.has_only_words:
        yield _Screen(link, lambda _: screens.words_screen(own, page.name), {})
    elif page.exploration.is_open:
        subject, caption, draw, description = overview_of(page, run, progress)
        heading = own._replace(subject=subject)
        caption = caption if own.narrates else ""
        yield _Screen(
            link,
            lambda look: screens.overview_screen(heading, draw(look), caption, description),
            {},
        )
    elif exercise := exercise_in(run):
        wins, targets = zip(*wins_and_targets(exercise.sketch), strict=True)
        board = partial(screens.exercise_screen, own, exercise, with_legend=options.legend)
        yield _Screen(link, board, {"wins": wins, "targets": targets})
    else:
        if page.asks_first and run.question:
            asked = screens.question_screen(own, run.question)
            yield _Screen(_within(link, "question"), lambda _: asked, {})
        yield from _steps(page, run, link, options)


def _steps(page: Page, run: Run, link: str, options: Options) -> Iterator[_Screen]:
    links = {index: _within(link, f"step-{index + 1}") for index in talk_steps(page, run, options)}
    told: set[tuple[int, int]] = set()
    for index in links:
        frame = Frame(run, index)
        draw = partial(
            screens.step_screen,
            heading_at(PageAtStep(page, frame)),
            frame,
            page.view,
            links=links,
            with_legend=options.legend,
            with_note=options.notes,
        )
        facts: dict[str, object] = {}
        if screens.lists_vertices(frame, page.view, Look(arrangement=page.arrangement)):
            wins = _wins(frame)
            facts["results"] = _by_winner(wins - told)
            told = wins
        yield _Screen(links[index], draw, facts)


def _within(page_link: str, name: str) -> str:
    return f"{page_link}-{name}" if page_link else name


def _wins(frame: Frame) -> set[tuple[int, int]]:
    everyone = np.arange(frame.present)
    signs, _ = frame.signs(everyone, everyone)
    return {(winner, loser) for winner, loser in np.argwhere(signs > 0).tolist()}


def _by_winner(arcs: set[tuple[int, int]]) -> list[list[int]]:
    """Each winner, followed by those that it beats."""
    rows: dict[int, list[int]] = {}
    for winner, loser in sorted(arcs):
        rows.setdefault(winner, [winner]).append(loser)
    return list(rows.values())
