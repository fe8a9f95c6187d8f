import logging

from django.apps import AppConfig
from django.core.exceptions import ImproperlyConfigured

from lineclear.languages import po


class SiteConfig(AppConfig):
    name = "lineclear"
    verbose_name = "Line Clear"

    def ready(self) -> None:
        from lineclear import celery  # noqa: F401  (shared tasks bind to this app)

        for catalogue in po.catalogues():
            try:
                po.compile_if_stale(catalogue)
            except po.CatalogueError as error:
                raise ImproperlyConfigured(str(error)) from None
            except OSError as error:
                logging.getLogger(__name__).warning("%s cannot be compiled: %s", catalogue, error.strerror)
