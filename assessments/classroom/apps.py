from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ClassroomConfig(AppConfig):
    name = "assessments.classroom"
    verbose_name = _("Courses and batches")

    def ready(self) -> None:
        from assessments.classroom.confirming import has_accounts_to_confirm, signing_bar
        from assessments.classroom.demo import make_sample_batch
        from assessments.classroom.selectors import has_classes
        from assessments.classroom.sheet import OPTIONS, import_enrolment
        from training import extensions

        extensions.register_navigation(
            _("Batches"),
            "classroom:classes",
            order=12,
            section=extensions.Section.CLASSES,
            when=has_classes,
        )
        extensions.register_navigation(
            _("Accounts to confirm"),
            "classroom:accounts",
            order=48,
            section=extensions.Section.RECORDS,
            when=has_accounts_to_confirm,
        )
        extensions.register_landing(extensions.Role.INSTRUCTOR, "classroom:classes")
        extensions.register_importer("enrolment", import_enrolment, OPTIONS)
        extensions.register_signing_bar(signing_bar)
        extensions.register_demo(make_sample_batch, 20)
