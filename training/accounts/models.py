from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from training.fields import office_choices


class Role(models.TextChoices):
    TRAINEE = "trainee", _("Trainee")
    INSTRUCTOR = "instructor", _("Instructor")
    SUPERVISOR = "supervisor", _("Supervisor")
    ADMINISTRATOR = "administrator", _("Administrator")


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=User.normalize_username(username or ""))

    def create_user(self, username: str, password: str | None = None, **fields: Any) -> "User":
        """With no password, the account cannot sign in by one."""
        fields.setdefault("name", username)
        user = self.model(username=User.normalize_username(username), **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user

    def create_superuser(self, username: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(username, password, role=Role.ADMINISTRATOR, **fields)


class User(AbstractBaseUser):
    """Someone who signs in. Their service record, if they have one, is `user.staff`."""

    username = models.CharField(
        _("user name"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(_("name"), max_length=150)
    email = models.EmailField(_("email"), blank=True)
    role = models.CharField(_("role"), max_length=20, choices=Role.choices, default=Role.TRAINEE)
    office = models.CharField(
        _("office"),
        max_length=20,
        choices=office_choices,
        blank=True,
        help_text=_("An officer may sign this office’s certificates for the staff of the units below."),
    )
    is_active = models.BooleanField(_("may sign in"), default=True)
    is_sample = models.BooleanField(default=False, db_index=True, editable=False)
    date_joined = models.DateTimeField(default=timezone.now, editable=False)

    # The units of a supervisor or an officer. A zone or a division brings all of its stations.
    zones = models.ManyToManyField("training.Zone", blank=True, related_name="supervisors")
    divisions = models.ManyToManyField("training.Division", blank=True, related_name="supervisors")
    stations = models.ManyToManyField("training.Station", blank=True, related_name="supervisors")

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    class Meta:
        ordering = ["name", "pk"]
        verbose_name = _("account")

    def __str__(self) -> str:
        return self.name

    @classmethod
    def normalize_username(cls, username: str) -> str:
        # Phones capitalise the first letter unasked.
        return super().normalize_username(username).strip().lower()

    def get_full_name(self) -> str:
        return self.name

    @property
    def is_instructor(self) -> bool:
        return self.role == Role.INSTRUCTOR

    @property
    def is_supervisor(self) -> bool:
        return self.role == Role.SUPERVISOR

    @property
    def is_administrator(self) -> bool:
        return self.role == Role.ADMINISTRATOR

    @property
    def keeps_records(self) -> bool:
        return self.is_supervisor or self.is_administrator

    @property
    def sees_records(self) -> bool:
        return self.keeps_records or bool(self.office)

    # What the Django admin asks of a user. The role is the only permission there is.

    @property
    def is_staff(self) -> bool:
        return self.is_active and self.is_administrator

    def has_perm(self, perm: str, obj: object = None) -> bool:
        return self.is_staff

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_staff


class SignInSlip(models.Model):
    """See `slips`. Only a keyed digest of the code is kept, so a copy of the database yields none."""

    user = models.OneToOneField(User, models.CASCADE, primary_key=True, related_name="slip")
    digest = models.CharField(max_length=64, unique=True)
    seal = models.CharField(max_length=64)
    made_by = models.ForeignKey(User, models.CASCADE, related_name="+")
    made_at = models.DateTimeField()
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.user.username
