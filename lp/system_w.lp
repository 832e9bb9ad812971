% System W (Komo and Beierle 2020), on top of closure_trials.lp. A set of defaults is unbeaten
% just when each default that it gives up clashes with those that it keeps of that rank and above.

{ dropped(C,D,N) } :- subTyp(C,D,N).

trial(back(C,D,N)) :- dropped(C,D,N).
tries(back(C,D,N),C,D) :- dropped(C,D,N).
tries(back(C,D,N),E,F) :- dropped(C,D,N), subTyp(E,F,M), M >= N, not dropped(E,F,M).

:- dropped(C,D,N), not clash(back(C,D,N)).
