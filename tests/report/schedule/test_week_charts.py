"""Dates, people, pauses and replans on the page and in the picture."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

from fjsp_pbpo import Resource, Schedule, replan, save
from tests.support.week import WEEK, small_week

NAME = "</script><img src=x onerror=alert(1)> $a$ & b"


@pytest.fixture
def replanned():
    """The technician is off on Tuesday, so a colleague does B's final check."""
    week, colleague = small_week(), Resource(NAME, ["Technician"], hours="Mon-Fri 08:00-18:00")
    week = replace(week, resources=[replace(week.resources[0], closed=[(1440, 2400)]), week.resources[1], colleague])
    return week, replan(week, Schedule(WEEK), now=600, iterations=20)


def test_the_page_shows_dates_pauses_people_and_what_moved(replanned, visit, tmp_path):
    save(*replanned, tmp_path / "page.html")
    page = visit(tmp_path / "page.html")
    assert "Tue 5 Jan" in page.locator("#chart text").all_text_contents()
    assert [page.locator(f"#chart .{kind}").count() for kind in ("pause", "past", "now", "moved", "closed")] == [1] * 5
    page.hover(".task:has(.moved) .piece")
    assert page.inner_text("#tip").splitlines()[1:4] == [
        "Bench 1, Tue 2027-01-05 16:00 to Tue 2027-01-05 16:45 (takes 45 min)",
        f"With {NAME}",
        "Moved from Bench 1, Tech",
    ]
    page.click("#by-resource")
    assert page.locator("#names div").all_text_contents() == ["Tech", "Fixture", NAME]
    assert page.locator("#changes tbody td").all_text_contents()[3:] == [
        "resources",
        "Bench 1 · Tech · Tue 2027-01-05 16:00",
        f"Bench 1 · {NAME} · Tue 2027-01-05 16:00",
    ]
    assert page.locator("#jobs .late td").all_text_contents()[3:6] == ["16 h 45 min", "1", "no"]


def test_each_persons_list_prints_alone_and_by_day(replanned, visit, tmp_path):
    save(*replanned, tmp_path / "page.html")
    page = visit(tmp_path / "page.html")
    page.evaluate("window.print = () => {}")
    page.click("#print-people")
    page.emulate_media(media="print")
    assert not page.is_visible("#chart")
    assert page.locator("#people .day:visible").all_text_contents() == ["Tuesday 2027-01-05"]


def test_the_picture_has_dates_and_keeps_names_as_text(replanned, tmp_path):
    save(*replanned, tmp_path / "chart.svg")
    texts = set(ElementTree.parse(tmp_path / "chart.svg").getroot().itertext())
    assert {"Tue 5 Jan", "Closed", "Paused", "Now", NAME[:39] + "…"} <= texts
