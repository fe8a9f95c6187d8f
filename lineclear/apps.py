from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "lineclear"
    verbose_name = "Line Clear"

    def ready(self) -> None:
        from lineclear import celery  # noqa: F401  (shared tasks bind to this app)
