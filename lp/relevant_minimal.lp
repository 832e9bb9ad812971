% Minimal relevant closure, on top of relevant.lp: only the lowest-ranked members of a conflict can be given up.

counts(N,M) :- subTyp(_,_,N), subTyp(_,_,M), M >= N.
