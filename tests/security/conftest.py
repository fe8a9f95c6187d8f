from tests.assessments.conftest import begin, draft, hands, published
from tests.exams.conftest import candidate, hall
from tests.training.conftest import ago, depot, load

__all__ = ["ago", "begin", "candidate", "depot", "draft", "hall", "hands", "load", "published"]
