import hashlib
import secrets

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from training.accounts.models import User


class ApiToken(models.Model):
    """Acts as its user. Only a digest is kept, so a copy of the database yields no token."""

    user = models.ForeignKey(User, models.CASCADE, related_name="api_tokens", editable=False)
    name = models.CharField(_("what it is for"), max_length=100)
    may_write = models.BooleanField(_("may also make entries"), default=False)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    made_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        verbose_name = _("API token")

    def __str__(self) -> str:
        return f"{self.name} ({self.user.username})"

    @staticmethod
    def digest_of(secret: str) -> str:
        return hashlib.sha256(secret.encode()).hexdigest()

    def new_secret(self) -> str:
        secret = secrets.token_urlsafe(32)
        self.digest = self.digest_of(secret)
        return secret
