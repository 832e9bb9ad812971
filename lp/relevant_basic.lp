% Basic relevant closure, on top of relevant.lp: any member of a conflict can be given up.

counts(N,M) :- subTyp(_,_,N), subTyp(_,_,M).
