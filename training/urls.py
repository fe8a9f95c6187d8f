from django.urls import path, re_path

from training.assurances import views as assurances
from training.audit import views as audit
from training.certificates import views as certificates
from training.fitness import views as fitness
from training.notices import views as notices
from training.organisation import views as organisation
from training.registers import views as registers
from training.road_learning import views as roads
from training.spreadsheets import views as spreadsheets
from training.staff import views as staff

app_name = "records"

_FILE = r"\.(?P<ending>csv|xlsx)$"

urlpatterns = [
    path("my-record/", staff.mine, name="mine"),
    path("notices/", notices.notices, name="notices"),
    path("verify/<uuid:token>/", certificates.verify, name="verify"),
    path("records/", fitness.overview, name="overview"),
    path("records/ask/", fitness.ask, name="ask"),
    path("records/matrix/", fitness.matrix, name="matrix"),
    re_path(rf"^records/matrix{_FILE}", fitness.matrix_export, name="matrix_export"),
    path("records/audit/", audit.trail, name="audit"),
    path("records/staff/", fitness.staff_list, name="staff"),
    path("records/staff/add/", staff.add, name="add_staff"),
    path("records/staff/<int:pk>/", staff.person, name="person"),
    path("records/staff/<int:pk>/edit/", staff.edit, name="edit_staff"),
    path("records/staff/<int:pk>/photo.jpg", staff.photo, name="photo"),
    path("records/staff/<int:pk>/service/", staff.service, name="service"),
    path("records/staff/<int:pk>/timeline/", staff.history, name="timeline"),
    path("records/staff/<int:pk>/changes/", staff.changes, name="changes"),
    path("records/staff/<int:pk>/assurances/", assurances.of_person, name="assurances"),
    path("records/staff/<int:pk>/sign/", assurances.sign, name="sign"),
    path("records/staff/<int:pk>/roads/", roads.of_person, name="roads"),
    path("records/staff/<int:pk>/roads/notice/", roads.give_notice, name="give_notice"),
    path("records/staff/<int:pk>/certificates/", certificates.of_person, name="certificates"),
    path("records/staff/<int:pk>/issue/<slug:kind>/", certificates.issue, name="issue"),
    path("records/certificates/<int:pk>/", certificates.detail, name="certificate"),
    path("records/certificates/<int:pk>.pdf", certificates.pdf, name="certificate_pdf"),
    path("records/certificates/<int:pk>/endorse/<slug:action>/", certificates.endorse, name="endorse"),
    path("records/endorsements/<int:pk>/strike/", certificates.strike_endorsement, name="strike_endorsement"),
    path("records/stations/", organisation.stations, name="stations"),
    path("records/stations/add/", organisation.edit_station, name="add_station"),
    path("records/stations/<int:pk>/", assurances.station, name="station"),
    path("records/stations/<int:pk>/edit/", organisation.edit_station, name="edit_station"),
    path("records/stations/<int:pk>/registers/<slug:kind>/", assurances.register, name="register"),
    path("records/zones/<int:pk>/amendments/", assurances.amendments, name="amendments"),
    path("records/sections/", organisation.sections, name="sections"),
    path("records/sections/add/", organisation.edit_section, name="add_section"),
    path("records/sections/<int:pk>/", roads.section, name="section"),
    path("records/sections/<int:pk>/edit/", organisation.edit_section, name="edit_section"),
    path("records/entries/<slug:name>/for/<int:pk>/", registers.enter, name="enter"),
    path("records/entries/<slug:name>/<int:pk>/correct/", registers.correct, name="correct"),
    path("records/entries/<slug:name>/<int:pk>/strike/", registers.strike, name="strike"),
    path("records/spreadsheets/", spreadsheets.index, name="spreadsheets"),
    path("records/spreadsheets/<slug:kind>/", spreadsheets.preview, name="import"),
    path("records/spreadsheets/uploads/<int:pk>/", spreadsheets.confirm, name="confirm_import"),
    re_path(rf"^records/spreadsheets/(?P<kind>\w+){_FILE}", spreadsheets.export, name="export"),
    re_path(
        rf"^records/spreadsheets/(?P<kind>\w+)-template{_FILE}",
        spreadsheets.export,
        {"empty": True},
        "template",
    ),
    path("figures/", organisation.figures, name="zones"),
    path("figures/add/", organisation.add_zone, name="add_zone"),
    path("figures/<int:pk>/", organisation.figures, name="zone"),
    path("figures/<int:pk>/<str:key>/", organisation.edit_figure, name="edit_figure"),
]
