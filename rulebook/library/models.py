from urllib.parse import urlencode

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from rulebook.books import splitter
from rulebook.books.citations import Citation


class Kind(models.TextChoices):
    GSR = "gsr", _("General and Subsidiary Rules")
    SWR = "swr", _("Station Working Rules")
    GWI = "gwi", _("Gate working instructions")
    HANDBOOK = "handbook", _("Handbook")


class Book(models.Model):
    slug = models.SlugField(max_length=60, unique=True)
    kind = models.CharField(max_length=10, choices=Kind.choices)
    code = models.CharField(max_length=48)
    zone = models.CharField(max_length=48, blank=True)

    class Meta:
        ordering = ["kind", "code"]

    def __str__(self) -> str:
        name = self.code.replace("-", " ").title() if self.kind == Kind.HANDBOOK else self.code
        return f"{self.get_kind_display()}: {name}"

    def get_absolute_url(self) -> str:
        return reverse("rules:book", args=[self.slug])

    def answers(self, citation: Citation) -> bool:
        """Subsidiary Rules are numbered by each zone, so only that zone's book answers for one."""
        if citation.kind in (Kind.SWR, Kind.GWI):
            return self.kind == citation.kind and citation.code in ("", self.code)
        if self.kind == Kind.HANDBOOK:
            return bool(citation.code) and citation.code == self.zone
        return self.kind == citation.kind and citation.code in ("", self.code)


class Edition(models.Model):
    """`changes` lists the numbers "added", "changed" and "removed" since the edition before."""

    book = models.ForeignKey(Book, models.CASCADE, related_name="editions")
    number = models.PositiveIntegerField()
    is_current = models.BooleanField(default=True)
    file_name = models.CharField(max_length=255)
    imported_at = models.DateTimeField(auto_now_add=True)
    imported_by = models.CharField(max_length=255, blank=True)  # blank for the command line
    changes = models.JSONField(default=dict)
    missing = models.JSONField(default=list)

    class Meta:
        ordering = ["-number"]
        constraints = [
            models.UniqueConstraint(fields=["book", "number"], name="one_edition_of_each_number"),
            models.UniqueConstraint(
                fields=["book"], condition=models.Q(is_current=True), name="one_current_edition"
            ),
        ]

    def __str__(self) -> str:
        return gettext("%(book)s, edition %(number)s") % {"book": self.book, "number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("rules:edition", args=[self.book.slug, self.number])


class Rule(models.Model):
    edition = models.ForeignKey(Edition, models.CASCADE, related_name="rules")
    position = models.PositiveIntegerField()
    number = models.CharField(max_length=splitter.MOST_NUMBER)
    text = models.TextField()
    folded = models.TextField()  # what a search is matched against

    class Meta:
        ordering = ["edition_id", "position"]
        constraints = [models.UniqueConstraint(fields=["edition", "number"], name="one_rule_of_each_number")]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return f"{reverse('rules:rule', args=[self.edition.book.slug])}?{urlencode({'n': self.number})}"

    @property
    def plain(self) -> splitter.Rule:
        return splitter.Rule(self.number, self.text)
