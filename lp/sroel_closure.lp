% Rational closure, on top of sroel.lp, after section 5 of the same paper.
%
% The paper grounds every concept at every possible rank in one program. Here a
% program is about one level, and is told the ranks that earlier ones found. To
% test C at level I, it assumes an element of T(⊤) ⊓ C, as in (C5) and (C6). If
% there is no answer set, C is exceptional at I (C2); the first level at which
% there is one is its rank (C7, C8); and what the element is at that level is
% what typical Cs are (inrc1).

#defined rank/2.      % rank(T,I)  T is T(B), and B has the finite rank I
#defined level/1.     % level(I)   reason in E_I
#defined strict/0.    % the question is a strict one
#defined checking/0.  % the question is whether the closure is consistent

% E_I keeps the inclusions about the concepts that were exceptional at I-1.
dropped(T) :- rank(T,J), level(I), J < I.                                % (C3), (C4)

% A default about an individual describes its prototype, and is no fact about it.
dropped(T) :- strict, typical(N,T), nom(N).

% The closure is consistent if the knowledge base still is when its concepts are
% ordered by their ranks: (SameRank_rc1) and (LeqRank_rc2). atMost(I,J) orders the
% ranks themselves, which spares a fact for each pair of concepts.
used(I) :- checking, rank(_,I).
atMost(I,J) :- used(I), used(J), I <= J.
atMost(I,J) :- checking, step(T1,T2), rank(T1,I), rank(T2,J).
atMost(I,K) :- atMost(I,J), atMost(J,K).
placed(X,I) :- checking, typ(X,T), rank(T,I).
inst(X,T) :- placed(X,I), candidate(X,T), rank(T,J), atMost(I,J).        % (A3)
