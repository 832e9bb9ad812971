% Rational entailment in SROEL(⊓, ×) with typicality, after Giordano and Theseider
% Dupré, "Defeasible Reasoning in SROEL", section 4. Rule numbers are theirs.
%
% An answer set describes a ranked model in which the query fails. So the query
% is entailed when there is no answer set.

% The knowledge base, in normal form. Y, Z, B and T are classes; R, S and U roles.
#defined top/1.        % top(Y)              Y is ⊤
#defined bot/1.        % bot(Y)              Y is ⊥
#defined nom/1.        % nom(Y)              Y is a nominal, and also names its one element
#defined subClass/2.   % subClass(Y,Z)       Y ⊑ Z
#defined subConj/3.    % subConj(Y1,Y2,Z)    Y1 ⊓ Y2 ⊑ Z
#defined subEx/3.      % subEx(R,Y,Z)        ∃R.Y ⊑ Z
#defined supEx/4.      % supEx(Y,R,Z,W)      Y ⊑ ∃R.Z, and the element W stands for the successors
#defined subSelf/2.    % subSelf(R,Z)        ∃R.Self ⊑ Z
#defined supSelf/2.    % supSelf(Y,R)        Y ⊑ ∃R.Self
#defined subRole/2.    % subRole(R,S)        R ⊑ S
#defined subRChain/3.  % subRChain(R,S,U)    R ∘ S ⊑ U
#defined subRConj/3.   % subRConj(R,S,U)     R ⊓ S ⊑ U
#defined subProd/3.    % subProd(Y1,Y2,R)    Y1 × Y2 ⊑ R
#defined range/2.      % range(R,Z)          R ⊑ ⊤ × Z; a domain is a subEx
#defined typical/2.    % typical(B,T)        T is T(B), and also names one typical B
#defined subTyp/2.     % subTyp(T,Z)         T ⊑ Z, which rational closure may drop
#defined case/2.       % case(B,Y)           Y is a disjunct of B, which has a ⊔ in it

% The query, as sequents 1..N, each of which is one way for it to fail.
#defined sequents/1.   % sequents(N)
#defined assume/3.     % assume(K,X,Y)       sequent K assumes that X is a Y
#defined goal/3.       % goal(K,X,Y)         and asks whether X is a Y
#defined classesOf/1.  % classesOf(X)        show the classes of X
#defined membersOf/1.  % membersOf(Y)        show the individuals in Y

% Only rational closure defines these.
#defined dropped/1.    % dropped(T)          the inclusions about T are not in force
#defined prototype/1.  % prototype(X)        X is like the individuals it is an instance of, without being them

% Only minimal entailment defines this.
#defined ranked/0.     % ranks are chosen, so that the classes T(B) need no ordering

% What is derived:
%   inst(X,Y)      X is a Y
%   triple(X,R,W)  X has an R-successor among the elements that W stands for
%   self(X,R)      X is its own R-successor

% Elements. No domain is empty, so ⊤ names an element too.
inst(X,X) :- nom(X).                                                     % (1)
inst(X,X) :- top(X).
element(X) :- inst(X,_).
inst(X,Z) :- element(X), top(Z).                                         % (3)
:- inst(X,Z), bot(Z).                                                    % (4)

% Class inclusions.
inst(X,Z) :- inst(X,Y), subClass(Y,Z).                                   % (5)
inst(X,Z) :- inst(X,Y1), subConj(Y1,Y2,Z), inst(X,Y2).                   % (6)
filler(W,R,Z) :- inst(W,Y), subEx(R,Y,Z).
inst(X,Z) :- triple(X,R,W), filler(W,R,Z).                               % (7)
inst(X,Z) :- self(X,R), filler(X,R,Z).                                   % (8)
triple(X,R,W) :- inst(X,Y), supEx(Y,R,_,W).                              % (9)
inst(W,Z) :- inst(_,Y), supEx(Y,_,Z,W).                                  % (10)
inst(X,Z) :- self(X,R), subSelf(R,Z).                                    % (11)
self(X,R) :- inst(X,Y), supSelf(Y,R).                                    % (12)
self(X,R) :- triple(X,R,X), nom(X).                                      % (2)

% Role inclusions.
triple(X,S,W) :- triple(X,R,W), subRole(R,S).                            % (13)
self(X,S) :- self(X,R), subRole(R,S).                                    % (14)
triple(X,U,W) :- triple(X,R,V), subRChain(R,S,U), triple(V,S,W).         % (15)
triple(X,U,W) :- self(X,R), subRChain(R,S,U), triple(X,S,W).             % (16)
triple(X,U,W) :- self(W,S), subRChain(R,S,U), triple(X,R,W).             % (17)
triple(X,U,X) :- self(X,R), subRChain(R,S,U), self(X,S).                 % (18)
triple(X,U,W) :- triple(X,R,W), subRConj(R,S,U), triple(X,S,W).          % (19)
self(X,U) :- self(X,R), subRConj(R,S,U), self(X,S).                      % (20)

% Concept products. Rules (23) and (24), for domains, are cases of (7) and (8).
triple(X,R,W) :- subProd(Y1,Y2,R), inst(X,Y1), inst(W,Y2).               % (21)
self(X,R) :- subProd(Y1,Y2,R), inst(X,Y1), inst(X,Y2).                   % (22)
inst(W,Z) :- triple(_,R,W), range(R,Z).                                  % (25)
inst(X,Z) :- self(X,R), range(R,Z).                                      % (26)

% Equality: to be an instance of a nominal is to be its element.
alias(X,N) :- inst(X,N), nom(N), X != N.
inst(N,Z) :- alias(X,N), inst(X,Z), not prototype(X).                    % (27)
inst(X,Z) :- alias(X,N), inst(N,Z).                                      % (28)
triple(V,R,N) :- alias(X,N), triple(V,R,X), not prototype(X).            % (29)

% Typicality. T(B) is a class like any other, so (SupTyp) and (Refl) are cases
% of (5), and (B6) is a case of (27) and (28).
inst(X,Z) :- inst(X,T), subTyp(T,Z), not dropped(T).                     % (SubTyp)
candidate(X,T) :- inst(X,B), typical(B,T).
inst(T,T) :- candidate(_,T).                                             % (A0)

% All typical Bs have one rank, so it is enough to order the classes T(B):
% leqRank(T1,T2) says that the rank of T1 is at most that of T2.
typ(X,T) :- inst(X,T), typical(_,T).
step(T1,T2) :- candidate(X,T1), typ(X,T2), T1 != T2, not ranked.         % (A1), (A2)
leqRank(T1,T2) :- step(T1,T2).
leqRank(T1,T3) :- leqRank(T1,T2), step(T2,T3).                           % (B1) to (B4)
sameRank(T1,T2) :- step(T1,T2), leqRank(T2,T1).                          % (B5)
inst(X,T1) :- typ(X,T2), sameRank(T1,T2), candidate(X,T1).               % (A3)

% Unions. An element that is made up to be a B must be in one of B's disjuncts.
% Without unions, and with one sequent, the program is plain Datalog.
decide(T,B) :- typical(B,T), case(B,_), inst(T,T).
decide(X,B) :- sequent(K), assume(K,X,B), case(B,_).
{ pick(X,B,Y) : case(B,Y) } = 1 :- decide(X,B).
inst(X,Y) :- pick(X,_,Y).

% The query.
sequent(1) :- sequents(1).
{ sequent(1..N) } = 1 :- sequents(N), N > 1.
inst(X,Y) :- sequent(K), assume(K,X,Y).
:- sequent(K), goal(K,X,Y), inst(X,Y).

#show.
#show inst(X,Y) : classesOf(X), inst(X,Y).
#show inst(X,Y) : membersOf(Y), inst(X,Y), nom(X).
