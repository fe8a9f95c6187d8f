from django.urls import path

from assessments.exams.views import candidates, home, marking, officers, results, setting
from assessments.offline import OfflinePage

app_name = "exams"

urlpatterns = [
    path("", home.home, name="home"),
    path("new/<int:batch_pk>/", setting.new, name="new"),
    path("<int:pk>/", home.paper, name="paper"),
    path("<int:pk>/contents/", setting.contents, name="contents"),
    path("<int:pk>/settings/", setting.edit, name="edit"),
    path("<int:pk>/parts/new/", setting.part, name="add_part"),
    path("<int:pk>/parts/<int:part_pk>/", setting.part, name="part"),
    path("<int:pk>/parts/<int:part_pk>/remove/", setting.remove, name="remove_part"),
    path("<int:pk>/parts/<int:part_pk>/add/", setting.add_line, name="add_line"),
    path("<int:pk>/parts/<int:part_pk>/choose/", setting.add_line, {"named": True}, name="choose"),
    path("<int:pk>/parts/<int:part_pk>/lines/<int:line_pk>/remove/", setting.remove, name="remove_line"),
    path("<int:pk>/publish/", setting.publish, name="publish"),
    path("<int:pk>/unpublish/", setting.unpublish, name="unpublish"),
    path("<int:pk>/discard/", setting.discard, name="discard"),
    path("<int:pk>/copy/", setting.copy, name="copy"),
    path("<int:pk>/closing/", setting.closing, name="closing"),
    path("<int:pk>/allowances/<int:user_pk>/", setting.allowance, name="allowance"),
    path("<int:pk>/marking/", marking.marking, name="marking"),
    path("<int:pk>/marking/<int:item_pk>/", marking.marking, name="mark"),
    path("<int:pk>/questions/", results.questions, name="questions"),
    path("<int:pk>/questions/<int:version_pk>/", marking.ruling, name="ruling"),
    path("<int:pk>/release/", results.release, name="release"),
    path("<int:pk>/log/", results.log, name="log"),
    path("<int:pk>/results.pdf", results.sheet, {"ending": "pdf"}, name="pdf"),
    path("<int:pk>/results.xlsx", results.sheet, {"ending": "xlsx"}, name="xlsx"),
    path("<int:pk>/start/<int:number>/", candidates.start, name="start"),
    *OfflinePage("exams", ("lineclear/exams/exams.css", "lineclear/exams/offline.js")).urls("sittings/"),
    path("sittings/<uuid:key>/", candidates.sitting, name="sitting"),
    path("sittings/<uuid:key>/sync/", candidates.sync, name="sync"),
    path("sittings/<uuid:key>/exercises/<int:number>/", candidates.exercise, name="exercise"),
    path("attempts/<uuid:key>/overrule/<int:place>/", marking.overrule, name="overrule"),
    path("attempts/<uuid:key>/restore/<int:place>/", marking.overrule, {"restores": True}, name="restore"),
    path("proposals/<int:pk>/", officers.proposal, name="proposal"),
    path("proposals/<int:pk>/decline/", officers.decline, name="decline"),
    path("proposals/<int:pk>/strike/", officers.strike, name="strike"),
]
