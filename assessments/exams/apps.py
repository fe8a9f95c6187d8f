from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class ExamsConfig(AppConfig):
    name = "assessments.exams"
    verbose_name = _("Examinations")

    def ready(self) -> None:
        from assessments.exams import records
        from assessments.exams.demo import make_sample_papers
        from training.certificates.evidence import register_evidence
        from training.extensions import Section, register_demo, register_navigation, register_timeline

        register_navigation(
            _("Exams"),
            "exams:home",
            order=18,
            section=Section.CLASSES,
            count=records.waiting_for,
            when=lambda user: bool(user.office) or not user.is_supervisor,
        )
        register_timeline(records.timeline_of)
        register_evidence(records.evidence_for, records.doubts_about)
        register_demo(make_sample_papers, 60)
