"""Beyond who may open each route, which is in tests/security/who_may.py."""

from django.urls import reverse


def test_asking_about_someone_elsewhere_is_like_asking_about_nobody(depot, client_for):
    for user, found in (
        (depot.owner, True),
        (depot.keeper, True),
        (depot.outsider, False),
        (depot.stranger, False),
    ):
        page = client_for(user).get(reverse("records:ask"), {"staff_no": "007"})
        assert ("Test Owner" in page.text, "No record was found" in page.text) == (found, not found)


def test_the_django_admin_is_for_administrators(depot, administrator, client_for):
    assert client_for(depot.keeper).get("/admin/training/staff/").status_code == 302
    admin = client_for(administrator)
    for model in admin.get("/admin/").context["app_list"][0]["models"]:
        assert admin.get(model["admin_url"]).status_code == 200
    assert administrator.password not in admin.get(f"/admin/training/user/{administrator.pk}/change/").text
