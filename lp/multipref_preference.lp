% The preference program: does the answer set m1 beat the answer set m2?
% It follows Definitions 2 and 6 of Giordano and Theseider Dupré (2020), with
% Cj for the misprinted Ci in condition (ii). Every predicate carries m1 and
% m2, so that the rules can be grounded for many pairs.
%
%   in(M,A)             auxC is an A in the answer set M

% The default T(C) ⊑ D of rank N is violated in m1 (1) or in m2 (-1).
% An element outside C violates none of its defaults.
violated(m1,m2, 1,C,D,N) :- subTyp(C,D,N), in(m1,C), not in(m1,D).
violated(m1,m2,-1,C,D,N) :- subTyp(C,D,N), in(m2,C), not in(m2,D).

% m1 satisfies more of C's defaults of rank N than m2, or as many.
moreprop(m1,m2,C,N)    :- validrank(C,N), #sum { S,D : violated(m1,m2,S,C,D,N) } < 0.
samenumprop(m1,m2,C,N) :- validrank(C,N), #sum { S,D : violated(m1,m2,S,C,D,N) } = 0.

% m1 scores higher for C, at the highest rank at which the two differ; or at least as high.
betterwrt(m1,m2,C)   :- moreprop(m1,m2,C,N), samenumprop(m1,m2,C,H) : validrank(C,H), H > N.
bettereqwrt(m1,m2,C) :- betterwrt(m1,m2,C).
bettereqwrt(m1,m2,C) :- dcls(C), samenumprop(m1,m2,C,N) : validrank(C,N).

% C does not count against m1: it scores no lower there, or higher for a more specific concept.
noattack(m1,m2,C) :- bettereqwrt(m1,m2,C).
noattack(m1,m2,C) :- morespec(H,C), betterwrt(m1,m2,H).

% A strict query is about all instances, so there none beats another.
beats(m1,m2) :- typicalQuery, betterwrt(m1,m2,H), noattack(m1,m2,C) : dcls(C).
