"""The demo site's people. A site is a demo exactly when it has them."""

from django.db import transaction

from training.accounts.models import Role, User
from training.organisation.models import Station


def is_demo_site() -> bool:
    return User.objects.filter(is_sample=True).exists()


def is_real_site() -> bool:
    """A site that `init` has only just made is neither real nor a demo yet."""
    return not is_demo_site() and (User.objects.exists() or Station.objects.exists())


@transaction.atomic
def make_demo_site() -> None:
    """Add one sample person in each role, named `sample-ROLE`. They have no password."""
    if not is_demo_site():
        for role in Role:
            User.objects.create_user(
                f"sample-{role}", name=f"Sample {role.title()}", role=role, is_sample=True
            )
