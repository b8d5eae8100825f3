"""The list of the public names, which `tis_gui` hands on. docs/api.md describes them.

The two with an underscore are there for pickles, which name them.
"""

from tis_gui.api.answers import algorithm_steps as algorithm_steps
from tis_gui.api.answers import complete as complete
from tis_gui.api.answers import decide as decide
from tis_gui.api.answers import minimal_order as minimal_order
from tis_gui.api.answers import realize as realize
from tis_gui.api.answers import realize_imbalance_sequence as realize_imbalance_sequence
from tis_gui.api.answers import realize_score_sequence as realize_score_sequence
from tis_gui.api.answers import realize_score_set as realize_score_set
from tis_gui.api.exploring import all_tournaments as all_tournaments
from tis_gui.api.exploring import count_tournaments as count_tournaments
from tis_gui.api.exploring import facts as facts
from tis_gui.api.exploring import imbalance_sequences as imbalance_sequences
from tis_gui.api.exploring import is_isomorphic as is_isomorphic
from tis_gui.api.exploring import orders as orders
from tis_gui.api.exploring import random_tournament as random_tournament
from tis_gui.api.exploring import symmetric_tournaments as symmetric_tournaments
from tis_gui.api.opening import read as read
from tis_gui.api.writing import write as write
from tis_gui.core.basics.errors import ExportError as ExportError
from tis_gui.core.basics.errors import InputError as InputError
from tis_gui.core.basics.errors import LimitError as LimitError
from tis_gui.core.basics.errors import NoTournamentError as NoTournamentError
from tis_gui.core.basics.errors import TisError as TisError
from tis_gui.core.constructions.moves import Stage as Stage
from tis_gui.core.graphs.tournament import OrientedGraph as OrientedGraph
from tis_gui.core.graphs.tournament import Tournament as Tournament
from tis_gui.core.graphs.tournament import _blank_graph as _blank_graph
from tis_gui.core.graphs.upsets import Ranking as Ranking
from tis_gui.core.graphs.upsets import fewest_upsets as fewest_upsets
from tis_gui.core.numbers.equal_sums import equal_sum_sequences as equal_sum_sequences
from tis_gui.core.numbers.orders import Orders as Orders
from tis_gui.formats.typed import parse_set as parse_set
from tis_gui.lesson.step import Step as Step
from tis_gui.lesson.verdicts import Verdict as Verdict
from tis_gui.questions import _restored_question as _restored_question
