from tests.assessments.conftest import begin, hands, open_tab
from tests.exams.conftest import candidate, hall

__all__ = ["begin", "candidate", "hall", "hands", "open_tab"]
