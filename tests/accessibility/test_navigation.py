import pytest
from django.test import RequestFactory

from lineclear.navigation import navigation_of
from training import extensions
from training.accounts.models import Role


def links(user, path="/"):
    request = RequestFactory().get(path)
    request.user = user
    return navigation_of(request)


def marked(user, path):
    rows = [each for link in links(user, path) for each in (link, *link.second_row)]
    return [str(link.label) for link in rows if link.current]


@pytest.mark.parametrize(
    ("role", "landing", "labels"),
    [
        ("trainee", "/study/", ["Learn", "Classes", "Rules", "My record", "Notices"]),
        ("instructor", "/classes/", ["Classes", "Learn", "Authoring", "Rules", "Notices"]),
        ("supervisor", "/records/", ["Records", "Results", "Rules", "Notices"]),
        ("administrator", "/records/", ["Records", "Classes", "Authoring", "Rules", "Site", "Notices"]),
    ],
)
def test_each_role_lands_on_the_first_of_a_few_sections(make_user, client_for, role, landing, labels):
    user = make_user("someone", role)
    assert [link.label for link in links(user)] == labels
    assert client_for(user).get("/").url == links(user)[0].url == landing


@pytest.mark.parametrize("role", Role.values)
def test_every_link_opens_on_a_new_site_and_is_marked_there(make_user, client_for, role):
    user = make_user("someone", role)
    client = client_for(user)
    for section in links(user):
        for link in section.second_row or [section]:
            assert f'<a href="{link.url}" aria-current="page">' in client.get(link.url, follow=True).text


@pytest.mark.parametrize(
    ("role", "path", "labels"),
    [
        ("trainee", "/records/staff/1/roads/", ["My record"]),
        ("supervisor", "/records/staff/1/roads/", ["Records", "Staff"]),
        ("supervisor", "/records/entries/trips/for/1/", ["Records", "Staff"]),
        ("supervisor", "/records/entries/swr/for/1/", ["Records", "Assurance registers"]),
        ("trainee", "/attempts/1/debrief/", ["Learn", "My results"]),
        ("instructor", "/attempts/1/debrief/", ["Classes", "Results"]),
        ("trainee", "/learn-a-road/", ["Learn", "Exercises"]),
        ("instructor", "/yards/DMK/", ["Learn", "Yards"]),
        ("administrator", "/yards/DMK/", ["Authoring", "Yards"]),
        ("administrator", "/account/", []),
    ],
)
def test_an_inner_page_marks_the_links_that_lead_to_it(make_user, role, path, labels):
    assert marked(make_user("someone", role), path) == labels


def test_a_link_without_a_section_is_a_main_link_and_a_section_adds_up_its_counts(trainee, monkeypatch):
    monkeypatch.setattr(extensions, "_navigation", {})
    learn = extensions.Section.LEARN
    extensions.register_navigation("Alone", "accounts:me", count=lambda user: 1)
    extensions.register_navigation("One", "study:today", count=lambda user: 2, section=learn)
    extensions.register_navigation("Two", "rules:library", count=lambda user: 3, section=learn)
    assert [(link.label, link.count) for link in links(trainee)] == [("Learn", 5), ("Alone", 1)]


def test_a_new_site_tells_only_its_administrator_how_to_set_it_up(
    administrator, supervisor, trainee, client_for, put_under
):
    assert "Setting up this site" in client_for(administrator).get("/records/").text
    assert "Setting up this site" not in client_for(supervisor).get("/records/").text
    put_under(trainee, supervisor)
    assert "Setting up this site" not in client_for(administrator).get("/records/").text
