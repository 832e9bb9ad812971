% The relevant closures (Casini, Meyer, Moodley and Nortjé 2014), on top of closure_trials.lp:
% give up the defaults that are below the rank of the subject, and in a conflict that counts.
%
%   counts(N,M)         a default of rank N can be given up for a conflict with one of rank M

% Rank N is below that of the subject if the defaults of that rank and above clash.
trial(level(N)) :- subTyp(_,_,N).
tries(level(N),C,D) :- trial(level(N)), subTyp(C,D,M), M >= N.
candidate(C,D,N) :- subTyp(C,D,N), clash(level(N)).

% A default is in a minimal conflict just when some others clash with it, and not without it.
{ dropped(C,D,N) } :- candidate(C,D,N).
trial(with(C,D); without(C,D)) :- dropped(C,D,_).
{ tries(without(C,D),E,F) } :- dropped(C,D,N), subTyp(E,F,M), counts(N,M).
tries(with(C,D),E,F) :- tries(without(C,D),E,F).
tries(with(C,D),C,D) :- dropped(C,D,_).
:- dropped(C,D,_), not clash(with(C,D)).
:- clash(without(_,_)).

% The optimum has found such others wherever there are any.
#minimize { 1@1,C,D : candidate(C,D,N), not dropped(C,D,N) }.
