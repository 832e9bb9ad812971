% CKR: deduction in SROIQ-RL.
%
%   axiom(Scope,S,A)  the normal axiom A comes from statement S (none for a definition)
%   individual(X)     X is a named individual
%   role(R)           R is a role
%   holds(W,C,F)      the fact F holds in context C of world W
%   yields(W,C,S,E,F) the instance of S for the individuals E has its body, and F for its head
%
% The world main is the model itself; each test by contradiction has a world of its own;
% the world structure holds the global context alone.
% Facts are inst(X,A), triple(X,R,Y), same(X,Y), tag(X,T,N) and clash.

#defined axiom/3. #defined role/1.

holds(W,C,inst(X,top)) :- lives(W,C), individual(X).

% Assertions.
yields(W,C,S,e(X),inst(X,A))       :- lives(W,C), has(C,S,inst(X,A)).
yields(W,C,S,e(X,Y),triple(X,R,Y)) :- lives(W,C), has(C,S,triple(X,R,Y)).
holds(W,global,same(X,Y))          :- lives(W,C), has(C,_,same(X,Y)).
holds(W,global,tag(X,T,N))         :- lives(W,C), has(C,_,tag(X,T,N)).

% Class axioms.
yields(W,C,S,e(X),inst(X,B)) :- has(C,S,subClass(A,B)), holds(W,C,inst(X,A)).
yields(W,C,S,e(X),inst(X,B)) :- has(C,S,subConj(A1,A2,B)), holds(W,C,inst(X,A1)), holds(W,C,inst(X,A2)).
yields(W,C,S,e(X),inst(X,B)) :- has(C,S,subEx(R,A,B)), holds(W,C,triple(X,R,Y)), holds(W,C,inst(Y,A)).
yields(W,C,S,e(X),triple(X,R,Y)) :- has(C,S,supEx(A,R,Y)), holds(W,C,inst(X,A)).
yields(W,C,S,e(X,Y),inst(Y,B))   :- has(C,S,supForall(A,R,B)), holds(W,C,inst(X,A)), holds(W,C,triple(X,R,Y)).
yields(W,C,S,e(X,Y,Z),same(Y,Z)) :- has(C,S,supLeqOne(A,R,B)), holds(W,C,inst(X,A)), Y < Z,
    holds(W,C,triple(X,R,Y)), holds(W,C,inst(Y,B)), holds(W,C,triple(X,R,Z)), holds(W,C,inst(Z,B)).
holds(W,C,clash) :- holds(W,C,inst(_,bot)).

% Role axioms. Inv(R,T) is subRole(R,inv(T)) with subRole(inv(T),R).
yields(W,C,S,e(X,Y),triple(X,T,Y))   :- has(C,S,subRole(R,T)), holds(W,C,triple(X,R,Y)).
yields(W,C,S,e(X,Y,Z),triple(X,T,Z)) :- has(C,S,subRChain(R1,R2,T)), holds(W,C,triple(X,R1,Y)), holds(W,C,triple(Y,R2,Z)).
yields(W,C,S,e(X,Y),clash)           :- has(C,S,dis(R,T)), holds(W,C,triple(X,R,Y)), holds(W,C,triple(X,T,Y)).
yields(W,C,S,e(X),clash)             :- has(C,S,irr(R)), holds(W,C,triple(X,R,X)).

holds(W,C,triple(Y,R,X))      :- holds(W,C,triple(X,inv(R),Y)).
holds(W,C,triple(Y,inv(R),X)) :- holds(W,C,triple(X,R,Y)), role(R).

% Equality. A name means the same in every context, so all contexts share it.
equal(W,X,X) :- lives(W,global), individual(X).
equal(W,X,Y) :- holds(W,_,same(X,Y)).
equal(W,Y,X) :- equal(W,X,Y).
equal(W,X,Z) :- equal(W,X,Y), equal(W,Y,Z).
holds(W,C,inst(Y,A))     :- equal(W,X,Y), holds(W,C,inst(X,A)).
holds(W,C,triple(Y,R,Z)) :- equal(W,X,Y), holds(W,C,triple(X,R,Z)).
holds(W,C,triple(Z,R,Y)) :- equal(W,X,Y), holds(W,C,triple(Z,R,X)).

% Inequality. The individuals of one statement bear different numbers under its tag.
holds(W,global,clash) :- has(_,_,distinct(T)), holds(W,global,tag(X,T,M)), holds(W,global,tag(Y,T,N)), M < N, equal(W,X,Y).

% eval.
holds(W,C,inst(X,B))     :- has(C,_,subEval(A,K,B)), local(D), upper(inst(D,K)), holds(W,D,inst(X,A)).
holds(W,C,triple(X,T,Y)) :- has(C,_,subEvalR(R,K,T)), local(D), upper(inst(D,K)), holds(W,D,triple(X,R,Y)).

:- holds(main,_,clash).
