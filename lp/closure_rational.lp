% Rational closure (Casini, Straccia and Meyer 2019), on top of closure.lp:
% give up whole ranks, from the lowest, and as few as possible.

{ below(N) } :- subTyp(_,_,N).      % rank N is below that of the subject
dropped(C,D,N) :- subTyp(C,D,N), below(M), N <= M.

#minimize { 1@1,N : dropped(_,_,N) }.
