"""Every row of a site, read through its models and so apart from the code that backs it up."""

import json

import django
from django.apps import apps
from django.db.migrations.recorder import MigrationRecorder


def _text(value):
    return bytes(value).hex() if isinstance(value, bytes | memoryview) else str(value)


def all_rows():
    return {
        model._meta.db_table: sorted(
            json.dumps(row, default=_text, sort_keys=True) for row in model._base_manager.values()
        )
        for model in (*apps.get_models(include_auto_created=True), MigrationRecorder.Migration)
    }


if __name__ == "__main__":
    django.setup()
    print(json.dumps(all_rows()))
