"""A client for multipref, which reasons over ontologies with exceptions.

    kb = multipref.load("employees.yaml")
    kb.check("T(Employee ⊓ Student) ⊑ Young")
    kb.typical("Employee ⊓ Student").to_pandas()

The reasoning is done by the command `multipref serve`, which must be installed.
"""

from .browsing import Change, Difference, Match, Term
from .errors import Error, InconsistentError, InputError, InputWarning, LimitError, ServerError
from .exactness import Ignored
from .knowledgebase import KnowledgeBase, load
from .results import (Comparison, Evidence, ExceptionalClass, Explanation, Finding, Instances, Override, Profile, Rank,
                      RankedDefault, Records, Result, Results, Step, TaxonomyClass, Verdict)
from .table import Table

__all__ = [
    "load", "KnowledgeBase",
    "Comparison", "Evidence", "Explanation", "Finding", "Ignored", "Instances", "Override", "Profile", "Rank",
    "RankedDefault", "Records", "Result", "Results", "Step", "Table", "TaxonomyClass", "Verdict",
    "Change", "Difference", "ExceptionalClass", "Match", "Term",
    "Error", "InconsistentError", "InputError", "InputWarning", "LimitError", "ServerError",
]
