from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class StudyConfig(AppConfig):
    name = "assessments.study"
    verbose_name = _("Self-study")

    def ready(self) -> None:
        from django.contrib.auth.signals import user_logged_out

        from assessments.classroom.selectors import batches_of
        from assessments.offline import forget_owner
        from assessments.study.demo import make_sample_study
        from training.extensions import Role, Section, register_demo, register_landing, register_navigation

        register_navigation(
            _("Today"),
            "study:today",
            order=5,
            section=Section.LEARN,
            when=lambda user: user.role == Role.TRAINEE or batches_of(user).exists(),
        )
        register_landing(Role.TRAINEE, "study:today")
        register_demo(make_sample_study, 25)
        user_logged_out.connect(forget_owner)
