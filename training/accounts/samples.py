"""A site is a demo exactly when it has sample people."""

from training.accounts.models import User
from training.organisation.models import Station


def is_demo_site() -> bool:
    return User.objects.filter(is_sample=True).exists()


def is_real_site() -> bool:
    """A site that `init` has only just made is neither real nor a demo yet."""
    return not is_demo_site() and (User.objects.exists() or Station.objects.exists())
