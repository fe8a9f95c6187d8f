from django.urls import path

from assessments.classroom.views import assignments, attendance, batches, roll, slips

app_name = "classroom"

urlpatterns = [
    path("", batches.classes, name="classes"),
    path("accounts/", roll.accounts, name="accounts"),
    path("accounts/<int:pk>/confirm/", roll.confirm_account, name="confirm_account"),
    path("courses/add/", batches.edit_course, name="add_course"),
    path("courses/<int:pk>/", batches.edit_course, name="edit_course"),
    path("add/", batches.edit_batch, name="add_batch"),
    path("<int:pk>/", batches.batch, name="batch"),
    path("<int:pk>/edit/", batches.edit_batch, name="edit_batch"),
    path("<int:pk>/trainees/", roll.roll, name="roll"),
    path("<int:pk>/trainees.csv", roll.roll_file, {"ending": "csv"}, name="roll_csv"),
    path("<int:pk>/trainees.xlsx", roll.roll_file, {"ending": "xlsx"}, name="roll_xlsx"),
    path("<int:pk>/trainees/<int:enrolment_pk>/withdraw/", roll.withdraw, name="withdraw"),
    path("<int:pk>/enrol/", roll.enrol, name="enrol"),
    path("<int:pk>/enrol/preview/", roll.preview, name="preview"),
    path("<int:pk>/enrol/<int:upload_pk>/", roll.import_upload, name="import"),
    path("<int:pk>/slips/", slips.print_slips, name="slips"),
    path("<int:pk>/attendance/", attendance.take, name="attendance"),
    path("<int:pk>/attendance/sheet/", attendance.sheet, name="attendance_sheet"),
    path("<int:pk>/attendance.csv", attendance.sheet, {"ending": "csv"}, name="attendance_csv"),
    path("<int:pk>/attendance.xlsx", attendance.sheet, {"ending": "xlsx"}, name="attendance_xlsx"),
    path("<int:pk>/assignments/", assignments.table, name="assignments"),
    path("<int:pk>/assignments/exercise/", assignments.add, {"kind": "exercise"}, name="assign_exercise"),
    path("<int:pk>/assignments/topic/", assignments.add, {"kind": "topic"}, name="assign_topic"),
    path("<int:pk>/assignments/<int:assignment_pk>/", assignments.move, name="move_assignment"),
    path("<int:pk>/assignments/<int:assignment_pk>/remove/", assignments.remove, name="remove_assignment"),
]
