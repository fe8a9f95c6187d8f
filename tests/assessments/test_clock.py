"""The server owns time."""

import pytest


@pytest.fixture
def tab(wait, begin, open_tab):
    return open_tab(begin())


def test_the_clock_stands_until_it_is_started(tab, wait):
    start = tab.state["now"]
    wait(5)
    assert tab.sync()["now"] == start


def test_real_time_loses_no_part_of_a_second_and_two_tabs_do_not_double_it(tab, wait, open_tab):
    start, second = tab.move("speed", "1")["now"], open_tab(tab.attempt)
    for _ in range(10):
        wait(0.7)
        tab.sync()
        second.sync()
    assert tab.state["now"] == second.state["now"] == start + 7


def test_an_action_is_timed_when_it_arrives(tab, wait):
    start = tab.move("speed", "1")["now"]
    wait(3)
    assert tab.act("key out")["notes"][0]["at"] == start + 3


def test_fast_running_drops_back_at_a_bell(tab, wait):
    start = tab.move("speed", "10")["now"]
    wait(1)
    assert (tab.sync()["now"], tab.state["speed"]) == (start + 10, 10)
    wait(7)
    bell = tab.sync()["notes"][-1]
    assert (bell["kind"], bell["at"], tab.state["speed"]) == ("bell", tab.state["now"], 1)


def test_a_clock_left_running_with_no_page_open_stops_where_it_was(tab, wait):
    start = tab.move("speed", "10")["now"]
    wait(3600)
    assert (tab.sync()["now"], tab.state["speed"], tab.state["ended"]) == (start, 0, False)


def test_a_wall_clock_set_back_does_not_stall_the_railway(tab, wait):
    start = tab.move("speed", "1")["now"]
    wait(-3600)
    tab.sync()
    wait(2)
    assert tab.sync()["now"] == start + 2


def test_a_guided_clock_waits_for_each_step(wait, begin, open_tab):
    tab = open_tab(begin("first-train"))
    tab.move("speed", "1")
    rung = tab.move("skip")["now"]
    wait(5)
    assert (tab.sync()["now"], tab.state["waits"]) == (rung, True)
    tab.move("act", *tab.state["coach"]["advice"]["words"])
    wait(2)
    assert tab.sync()["now"] == rung + 2
