"""The WSGI entry point."""

import os

from django.core.wsgi import get_wsgi_application

from lineclear.home import prepare_home

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lineclear.settings")

prepare_home()
application = get_wsgi_application()
