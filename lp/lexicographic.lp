% Lexicographic closure (Lehmann 1995), on top of closure.lp: give up as few
% defaults as possible of the highest rank, then of the next, and so on.

{ dropped(C,D,N) } :- subTyp(C,D,N).

#minimize { 1@N+1,C,D : dropped(C,D,N) }.
